import {Renderer} from '@openuidev/react-lang';
import {openuiLibrary as library} from '@openuidev/react-ui/genui-lib';
import '@openuidev/react-ui/styles/index.css';
import {createElement} from 'react';
import {createRoot} from 'react-dom/client';

export const language = 'openui';

/** As an app would use it: each token sets the text, and React chooses when to render. */
export function mountReply(container, orders) {
  const root = createRoot(container);
  const toolProvider = orders && {orders};
  let response = '';
  const render = (isStreaming) =>
    root.render(createElement(Renderer, {response, library, isStreaming, toolProvider}));
  return {
    take(token) {
      response += token;
      render(true);
    },
    finish: () => render(false),
    // React renders what an input event changes before the next task.
    settled() {},
  };
}
