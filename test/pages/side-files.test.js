import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {column, component, create, define, jsonLines, text} from '../support/messages.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const STRICT_CSP =
  "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html dompurify";
// Not AG-UI's: the zod in its SDK tries whether it may use `eval`, which the browser reports.
const TRANSPORTS = ['a2a', 'ai-sdk', 'http', 'mcp', 'sse', 'websocket'];
const SIDE_FILES = ['agent', 'catalog', 'connect', 'devtools', 'theme-v0_8'].concat(
  TRANSPORTS.map((name) => `transport-${name}`),
);

const moduleTag = (path) => `<script type="module" src="${path}"></script>`;
const sideTags = SIDE_FILES.map((name) => moduleTag(`/dist/a2ui-${name}.js`)).join('');

site.serve(
  '/watch.js',
  `window.violations = [];
  addEventListener('securitypolicyviolation', (it) => violations.push(it.violatedDirective + ' ' + it.sample));
  window.tags = [];
  const define = customElements.define.bind(customElements);
  customElements.define = (tag, element) => (tags.push(tag), define(tag, element));`,
);
// A script that follows ours calls the chat's methods without waiting.
site.serve('/next.js', `window.wasChatReady = 'send' in document.querySelector('a2ui-chat');`);
site.serve(
  '/reply.jsonl',
  jsonLines([
    create({catalogId: 'urn:mine'}),
    define([
      column('root', ['words', 'stars']),
      text('words', '**Hello**'),
      component('stars', 'Stars', {count: 3}),
    ]),
  ]),
);

const PAGES = {
  'after a2ui.iife.js': `<script src="/dist/a2ui.iife.js"></script>${sideTags}`,
  'after a2ui-full.iife.js': `<script src="/dist/a2ui-full.iife.js"></script>${sideTags}`,
  'before a deferred a2ui.iife.js': `${sideTags}<script defer src="/dist/a2ui.iife.js"></script>`,
  'after a2ui.js': moduleTag('/dist/a2ui.js') + sideTags,
  'before a2ui.js': sideTags + moduleTag('/dist/a2ui.js'),
};

for (const [order, scripts] of Object.entries(PAGES)) {
  test(`the side files work under a strict CSP, ${order}`, async () => {
    const page = await site.open(
      `<!doctype html><script src="/watch.js"></script>${scripts}${moduleTag('/next.js')}
      <a2ui-chat></a2ui-chat><a2ui-inspector></a2ui-inspector>`,
      {headers: {'content-security-policy': STRICT_CSP}},
    );
    assert.deepEqual([page.errors, await page.evaluate(() => window.wasChatReady)], [[], true]);

    const chat = page.locator('a2ui-chat');
    await chat.evaluate(async (chat) => {
      const {basicCatalog} = window.A2UI ?? (await import('/dist/a2ui.js'));
      const {defineCatalog, defineComponent} = await import('/dist/a2ui-catalog.js');
      const {httpTransport} = await import('/dist/a2ui-transport-http.js');
      const Stars = defineComponent({
        name: 'Stars',
        props: {type: 'object', properties: {count: {type: 'number'}}},
        render: ({props}) =>
          Object.assign(document.createElement('p'), {textContent: `${props.count} stars`}),
      });
      chat.catalogs = [defineCatalog({id: 'urn:mine', extends: basicCatalog, components: [Stars]})];
      chat.transport = httpTransport('/reply.jsonl');
      document.querySelector('a2ui-inspector').view = chat.view;
      await chat.send('Hi');
    });
    await chat.locator('strong', {hasText: 'Hello'}).waitFor();
    await chat.getByText('3 stars').waitFor();
    await page.locator('a2ui-inspector').getByText('createSurface').first().waitFor();

    await chat.evaluate(async (chat) => {
      const {present} = await import('/dist/a2ui-agent.js');
      present(chat.view.client.surfaces[0], {title: 'Again'});
    });
    await page.locator('body > div').getByText('3 stars').waitFor();
    await page.getByRole('dialog', {name: 'Again'}).getByRole('button', {name: 'Close'}).click();

    const asked = page.evaluate(async () => {
      const {ask} = await import('/dist/a2ui-agent.js');
      return ask([{id: 'name', type: 'text', message: 'Name'}], {submitLabel: 'Answer'});
    });
    await page.getByLabel('Name', {exact: true}).fill('Ada');
    await page.getByRole('button', {name: 'Answer'}).click();
    assert.deepEqual(await asked, {status: 'answered', answers: {name: 'Ada'}});

    assert.deepEqual(
      await page.evaluate(() => ({
        violations: window.violations,
        copiesOfLitHtml: window.litHtmlVersions.length,
        numberedTags: window.tags.filter((tag) => /-\d+$/.test(tag)),
      })),
      {violations: [], copiesOfLitHtml: 1, numberedTags: []},
    );
    assert.deepEqual(page.errors, []);
    assert.equal(page.requests.includes(`${site.origin}/dist/a2ui.js`), !order.includes('.iife'));
    await page.close();
  });
}

test('a page can wait for a2ui-agent.js before it loads a2ui.js', async () => {
  const page = await site.open('<a2ui-chat></a2ui-chat>');
  const names = await page.evaluate(async () => {
    const agent = await import('/dist/a2ui-agent.js');
    await import('/dist/a2ui.js');
    return Object.keys(agent).filter((name) => typeof agent[name] === 'function');
  });
  assert.deepEqual(names, [
    'A2uiChat',
    'A2uiMarkdown',
    'Connection',
    'Conversation',
    'ask',
    'present',
  ]);
  await page.getByRole('textbox').waitFor();
  assert.deepEqual(page.errors, []);
});
