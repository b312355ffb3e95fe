import {StrictMode, useState} from 'react';
import {createRoot} from 'react-dom/client';
import {Review} from './Review';
import {Star} from './Rating';

function App() {
  const [isOpen, setOpen] = useState(true);
  return (
    <Star value="★">
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      {isOpen && <Review />}
    </Star>
  );
}

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
