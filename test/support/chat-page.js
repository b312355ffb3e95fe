// A page with a chat, on our own route with a scripted model.
import express from 'express';
import {toNodeHandler} from '../../dist/lib/server.js';
import {listen, startRoute} from './route.js';

export async function violationsIn(page) {
  await page.addScriptTag({path: 'node_modules/axe-core/axe.min.js'});
  const {violations} = await page.evaluate(() =>
    window.axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag22aa']}),
  );
  return violations.map(({id}) => id);
}

/** What a user sees and does in the chat of one tab. */
function userOf(page) {
  page.setDefaultTimeout(30_000);
  const button = (name) => page.getByRole('button', {name, exact: true});
  const box = page.getByRole('textbox', {name: 'Message', exact: true});
  return {
    page,
    button,
    box,
    part: (name) => page.locator(`a2ui-chat [part=${name}]`),
    see: (text) =>
      page.getByRole('log').or(page.locator('a2ui-chat')).getByText(text).first().waitFor(),
    idle: () => page.waitForFunction('chat.conversation?.busy === false'),
    async say(prompt) {
      await box.fill(prompt);
      await box.press('Enter');
    },
    /** Each entry as a short text. */
    log: () =>
      page.evaluate(() =>
        window.chat.conversation.entries.map(
          (each) =>
            each.text?.trim() ??
            `[${each.surface?.id ?? each.kind}${each.readonly ? ', read-only' : ''}]`,
        ),
      ),
    focused: () => page.evaluate(() => window.chat.shadowRoot.activeElement?.part.value),
  };
}

export async function openChat(
  t,
  browser,
  replies,
  {attributes = '', inside = '', route, before, ...options} = {},
) {
  const started = await startRoute(t, replies, {repairRounds: 0, ...route});
  const html = `<!doctype html><html lang="en" style="color-scheme: light dark"><meta charset="utf-8"><title>Chat</title>
    <script type="module" src="/dist/a2ui.js"></script><script type="module" src="/dist/a2ui-agent.js"></script>
    <body style="margin: 8px"><a2ui-chat id="chat" agent="/agent" style="height: calc(100vh - 16px)" ${attributes}>${inside}</a2ui-chat>`;
  const app = express()
    .get('/', (_, response) => response.send(html))
    .use('/dist', express.static('dist'))
    .post('/agent', toNodeHandler(started.agent));
  const origin = await listen(t, app);
  const context = await browser.newContext({viewport: {width: 600, height: 500}, ...options});
  t.after(() => context.close());
  await before?.(context);
  async function newTab() {
    const user = userOf(await context.newPage());
    await user.page.goto(origin);
    await user.box.waitFor();
    return user;
  }
  /** What the model was last told, without the system prompt. */
  const told = () =>
    started.model.requests
      .at(-1)
      .slice(1)
      .map(({content}) => content);
  return {...started, ...(await newTab()), newTab, context, told};
}
