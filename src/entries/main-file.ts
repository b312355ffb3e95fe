// `dist/a2ui.js` and `dist/a2ui.iife.js`
import {forAgentFile} from './for-agent-file.js';

export * from './index.js';

declare global {
  /** It is a global because nothing can be imported from a classic script. */
  var __a2uiForAgentFile: typeof forAgentFile | undefined;
}

// Of two main files, the first has the tag `a2ui-view`, which the chat builds on.
globalThis.__a2uiForAgentFile ??= forAgentFile;
