'use client';

import {A2uiView} from 'a2ui-elements/react';
import {useState} from 'react';
import {note} from './note';

export function Notes() {
  const [messages, setMessages] = useState([note('First')]);
  return (
    <A2uiView
      className="notes"
      messages={messages}
      onAction={({name}) => setMessages([...messages, note(`After ${name}`)])}
    />
  );
}
