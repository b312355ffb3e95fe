import 'a2ui-elements/themes/paper.css';
import '../../public/app.css';
import {A2uiView} from 'a2ui-elements/react';
import {App} from '../App';
import {note} from '../note';

/** A server component. */
export default function Page() {
  return (
    <>
      <App />
      <A2uiView messages={[note('From the server')]} colorScheme="dark" />
    </>
  );
}
