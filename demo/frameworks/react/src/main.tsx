import {StrictMode} from 'react';
import {createRoot} from 'react-dom/client';
import {App} from './App';
import {note} from './note';

// React 19 also takes the bare tag.
const bare = (
  <a2ui-view
    messages={[note('Bare')]}
    ona2ui-action={({detail}) => (document.title = detail.name)}
  />
);

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <App />
    {bare}
  </StrictMode>,
);
