// In `a2ui-agent.js`, this stands in for all that the chat imports from the rest. The chat draws with
// lit-html, and a strict CSP refuses a second copy of that. So it uses the main file that the page has.

/** An address, which the bundler leaves alone: the main file is built apart from this one. */
const MODULE_MAIN_FILE = './a2ui.js';

/** A main file may stand later in the page, or be `async`. */
async function waitForMainFileOrPageLoad(): Promise<void> {
  if (typeof document === 'undefined' || document.readyState === 'complete') return;
  await Promise.race([
    customElements.whenDefined('a2ui-view'),
    new Promise((resolve) => addEventListener('load', resolve, {once: true})),
  ]);
}

// No `await` runs after a main file, so the page's next script finds `<a2ui-chat>` defined.
if (!globalThis.__a2uiForAgentFile) await waitForMainFileOrPageLoad();
if (!globalThis.__a2uiForAgentFile) await import(/* @vite-ignore */ MODULE_MAIN_FILE);

export const {
  html,
  nothing,
  ReactiveElement,
  render,
  repeat,
  peekError,
  ON_A_FEED,
  isBlank,
  isArray,
  isObject,
  member,
  objectsAt,
  sameJson,
  toWire,
  OnDemand,
  toPointer,
  sleep,
  wake,
  FocusKeeper,
  showModal,
  holdsHalfValue,
  lacksComponents,
  Secrets,
  holdersOf,
  instancesOf,
  savedMessages,
  saveState,
  withoutSecrets,
  defaultTheme,
  withDefaults,
  Connection,
  newId,
} = globalThis.__a2uiForAgentFile!;
