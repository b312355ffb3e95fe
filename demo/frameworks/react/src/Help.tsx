'use client';

import {A2uiChat} from 'a2ui-elements/react';
import {useState} from 'react';
import {store} from './store';

export function Help() {
  const [news, setNews] = useState('');
  return (
    <A2uiChat
      agent="/agent"
      starters={['Ferries']}
      labels={{send: 'Ask'}}
      feedback
      attachments
      persist="help"
      store={store}
      onTool={({name, state}) => setNews(`${name} is ${state}`)}
      onFeedback={({rating}) => setNews(`Rated ${rating}`)}
    >
      <h2 slot="header">Help {news}</h2>
      {news && (
        <button slot="reply-actions" onClick={() => setNews('')}>
          Dismiss
        </button>
      )}
    </A2uiChat>
  );
}
