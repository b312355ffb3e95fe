// `dist/a2ui-agent.js`. The chat draws with lit-html, and a strict CSP refuses a second copy of that.
// So the chat's code is in each main file, and this takes it from the one that the page has.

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
if (!globalThis.__a2uiAgentApi) await waitForMainFileOrPageLoad();
if (!globalThis.__a2uiAgentApi) await import(/* @vite-ignore */ MODULE_MAIN_FILE);
const agentApi = globalThis.__a2uiAgentApi!;

export const {A2uiChat, A2uiMarkdown, Connection, Conversation, ask, present} = agentApi;

agentApi.defineChat();
