'use client';

import {A2uiClient} from 'a2ui-elements';
import {Conversation} from 'a2ui-elements/agent';
import {A2uiMarkdown, A2uiSurface, useConversation} from 'a2ui-elements/react';
import {httpTransport} from 'a2ui-elements/transports/http';
import {useState} from 'react';

export function OwnChat() {
  const [chat] = useState(() => new Conversation(new A2uiClient(), httpTransport('/agent')));
  const {entries, busy, notice} = useConversation(chat);
  return (
    <section className="own">
      {entries.map((entry) => (
        <div key={entry.id}>
          {entry.kind === 'prompt' && <q>{entry.text}</q>}
          {entry.kind === 'text' && <A2uiMarkdown text={entry.text} streaming={entry.streaming} />}
          {entry.kind === 'surface' && (
            <A2uiSurface surface={entry.surface} readonly={entry.readonly} />
          )}
        </div>
      ))}
      <p role="status">{notice?.text}</p>
      <button onClick={() => (busy ? chat.stop() : chat.send('Ferries'))}>
        {busy ? 'Stop' : 'Start'}
      </button>
    </section>
  );
}
