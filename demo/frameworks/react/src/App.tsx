'use client';

import {A2uiClient, type A2uiView as ViewElement} from 'a2ui-elements';
import {A2uiSurface, A2uiView} from 'a2ui-elements/react';
import {useEffect, useRef, useState} from 'react';
import {Help} from './Help';
import {Notes} from './Notes';
import {note} from './note';
import {OwnChat} from './OwnChat';
import {Star} from './Rating';
import {Review} from './Review';

const client = new A2uiClient();
client.push(note('Placed'));

export function App() {
  const [isOpen, setOpen] = useState(true);
  const view = useRef<ViewElement>(null);
  useEffect(() => {
    view.current!.clear();
    view.current!.push(note('By ref'));
  }, []);
  return (
    <Star.Provider value="★">
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      {isOpen && <Review />}
      <Notes />
      <A2uiView ref={view} />
      <A2uiSurface surface={client.surfaces[0]} />
      <Help />
      <OwnChat />
    </Star.Provider>
  );
}
