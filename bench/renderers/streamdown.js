import {createElement} from 'react';
import {flushSync} from 'react-dom';
import {createRoot} from 'react-dom/client';
import {Streamdown} from 'streamdown';

/** As an app would use it: each token sets the text, and React chooses when to render. */
export function mountProse(container) {
  const root = createRoot(container);
  let text = '';
  const render = (isAnimating) => root.render(createElement(Streamdown, {isAnimating}, text));
  return {
    take(token) {
      text += token;
      render(true);
    },
    async finish() {
      flushSync(() => render(false));
      while (!container.textContent.includes('Arrived')) await new Promise(requestAnimationFrame);
    },
  };
}
