// Runs each html, js and css example of the docs, and checks what it is there to show.
import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {blocksIn, bundle} from '../support/docs.js';
import {component, text} from '../support/messages.js';
import {startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

site.serve('/agent', `Here you are.\n${readFileSync('demo/samples/booking.jsonl')}`, {
  'content-type': 'text/plain',
});
site.serve('/review', readFileSync('demo/frameworks/shared/public/review.jsonl'));
site.serve(
  '/ask',
  JSON.stringify({answer: 'Here you are.', ui: readFileSync('demo/samples/booking.jsonl', 'utf8')}),
);
site.serve('/bookings', '{}');
for (const name of ['a2ui', 'a2ui-full', 'a2ui-devtools', 'a2ui-catalog'])
  site.serve(`/${name}.iife.js`, readFileSync(`dist/${name}.iife.js`));

const SPY = `<!doctype html><meta charset="utf-8"><script>
  const send = fetch;
  window.posts = [];
  console.log = (it) => (window.logged = it);
  window.fetch = (url, init) => {
    if (init?.body) posts.push(url + ' ' + init.body + [...new Headers(init.headers)]);
    return send(url, init);
  };
</script>`;

const PAGES = {
  html: (code) => code,
  async js(code) {
    site.serve('/snippet.js', await bundle(code));
    return '<a2ui-view></a2ui-view><script type="module" src="/snippet.js"></script>';
  },
  css: (code) =>
    `<script src="/a2ui.iife.js"></script><style>${code}</style><a2ui-view src="/agent"></a2ui-view>`,
};

const BOOK = 'Book the table';
const bookButton = (page) => page.getByRole('button', {name: BOOK});
const view = (page, use, argument) => page.locator('a2ui-view').evaluate(use, argument);
const sees = (page, words) => page.getByText(words).first().waitFor();
const posted = (page, pattern) =>
  page.waitForFunction((it) => window.posts.some((post) => it.test(post)), pattern);
const logged = (page, pattern) =>
  page.waitForFunction((it) => it.test(JSON.stringify(window.logged)), pattern);
const surface = (...components) => ({
  version: '1.0',
  createSurface: {surfaceId: 'more', components},
});

/** Gives the codes of the errors that it raised. */
const push = (page, message) =>
  view(
    page,
    async (view, message) => {
      const codes = [];
      view.addEventListener(
        'a2ui-error',
        ({detail}) => detail.severity === 'error' && codes.push(detail.code),
      );
      view.push(message);
      await view.whenSettled();
      return codes;
    },
    message,
  );

async function hasStyle(locator, property, value) {
  assert.equal(await locator.evaluate((it, name) => getComputedStyle(it)[name], property), value);
}

const booksAndPosts = (pattern) => async (page) => {
  await page.getByLabel('Name').fill('Ada');
  await page.getByLabel('Email').fill('ada@example.com');
  await bookButton(page).click();
  await posted(page, pattern);
};

async function rates(page) {
  await page.locator('a2ui-rating').getByRole('slider').press('ArrowRight');
  await page.locator('a2ui-rating').getByText('3 of 5').waitFor();
}

/** For each page, one check for each of its examples. The agent's form is on screen by then. */
const CHECKS = {
  accessibility: [
    async (page) => {
      await sees(page, 'Freitag');
      const checks = [{condition: {'@call': 'required', args: {value: {'@path': '/a'}}}}];
      await push(
        page,
        surface(component('root', 'TextField', {label: 'A', value: {'@path': '/a'}, checks})),
      );
      await view(page, (view) => view.validate('more'));
      await sees(page, 'Bitte ausfüllen.');
    },
  ],
  actions: [
    booksAndPosts(/^\/bookings \{"booking":\{"name":"Ada"/),
    async (page) => {
      await view(page, (view) => {
        window.logged = [];
        console.log = (line) => window.logged.push(line);
        view.transport = {
          send: async ({messages}) => console.log(`agent: ${messages[0].action.name}`),
        };
      });
      const press = (name) => page.getByRole('button', {name, exact: true}).click();
      await press('Copy');
      await press('Order');
      await logged(
        page,
        /^\["view: copy","handler: copy","view: order","client: order","agent: order"\]$/,
      );
      await view(page, (view) => {
        window.logged = [];
        view.addEventListener('a2ui-action', (event) => event.preventDefault());
      });
      await press('Copy');
      await press('Order');
      await logged(page, /^\["view: copy","view: order"\]$/);

      await page.reload();
      assert.deepEqual(await push(page, blocksIn('docs/actions.md', 'json')[0][2]), []);
      await press('Cancel the order');
      await page.getByRole('button', {name: /Confirm|Yes/}).click();
      await sees(page, 'Cancelled');
    },
    async (page) => {
      await push(
        page,
        surface(text('root', {'@call': 'lookUpWeather', catalogId: 'basic', args: {}})),
      );
      await posted(page, /callAgentFunction.*lookUpWeather/);
    },
  ],
  agents: [
    (page) => posted(page, /"prompt":"Book a table"/),
    (page) => posted(page, /Book a table.*authorization,Bearer token/),
    booksAndPosts(/^\/ask \{"events":\[\{.*"name":"book"/),
    async (page) => {
      await page.getByRole('dialog', {name: 'Tonight'}).waitFor();
      await page.keyboard.press('Escape');
      await sees(page, 'Book another?');
      await page.getByRole('button', {name: /Confirm|Yes/}).click();
      await logged(page, /^true$/);
    },
    (page) =>
      page.waitForFunction(() =>
        /^\{"format":1,"messages".*Book the table/.test(sessionStorage.ui),
      ),
  ],
  api: [
    booksAndPosts(/^\/agent \{"message":.*"name":"book"/),
    (page) => page.locator('body > a2ui-surface').getByText(BOOK).waitFor(),
  ],
  chat: [
    async (page) => {
      await page.getByRole('heading', {name: 'Reservations'}).waitFor();
      await page.getByRole('button', {name: 'Book a table'}).click();
      await page.getByRole('button', {name: 'Good reply'}).click();
      await logged(page, /"rating":"up","prompt":"Book a table"/);
      await page.locator('[part=thread-bar]').getByText('Book a table').waitFor();
    },
    async (page) => {
      await page.waitForFunction(() =>
        /Book a table.*Here you are.*booking/.test(localStorage.chat),
      );
      await sees(page, 'Here you are.');
    },
    async (page) => {
      assert.ok(blocksIn('docs/chat.md')[2][2].split('\n').length < 60);
      const press = (name) => page.getByRole('button', {name, exact: true}).click();
      const events = (...all) => ({
        contentType: 'text/event-stream',
        body: all.map((each) => `data: ${JSON.stringify(each)}\n\n`).join(''),
      });
      const asking = events(
        {type: 'tool-input-available', toolCallId: 'a', toolName: 'book', input: {}},
        {type: 'tool-approval-request', toolCallId: 'a', approvalId: 'q'},
        {type: 'finish'},
      );
      await page.route('**/agent', (route) => route.abort(), {times: 1});
      await page.getByLabel('Message').fill('Book a table');
      await press('Send');
      await sees(page, 'The agent could not be reached.');
      await page.route('**/agent', (route) => route.fulfill(asking), {times: 1});
      await press('Retry');
      await press('Approve');
      await posted(page, /"approvals":\[\{"id":"q","approved":true/);
      await page.locator('a2ui-markdown').getByText('Here you are.').waitFor();
      await booksAndPosts(/"action":\{.*"name":"book"/)(page);
    },
  ],
  components: [
    rates,
    async (page) => {
      await page.getByRole('button', {name: 'Grace'}).click();
      await logged(page, /^\{"index":1,"who":"Grace"\}$/);
    },
    (page) => page.getByRole('button', {name: `→ ${BOOK}`}).waitFor(),
    rates,
    async (page) => {
      for (const words of ['One: blog', 'Two: shop', 'Three: shop']) await sees(page, words);
    },
    async (page) => {
      await push(page, surface(text('root', {'@call': 'initials', args: {name: 'Quinn Zola'}})));
      await sees(page, 'QZ');
    },
  ],
  errors: [
    async (page) => {
      await push(page, surface(component('root', 'Txet')));
      await posted(page, /"error":\{.*Txet/);
    },
  ],
  extended: [
    async (page) => {
      const props = {rendererKey: 'stars', props: {count: 3}, visible: {'@call': 'signedIn'}};
      await push(page, surface(component('root', 'Custom', props)));
      await sees(page, '★★★');
    },
  ],
  formulas: [
    async (page) => {
      const press = (name) => page.getByRole('button', {name}).click();
      await sees(page, 'Total: €20.10');
      await page.getByLabel('Find').fill('honey');
      const quantity = page.getByLabel('Honey', {exact: true});
      await quantity.fill('');
      await sees(page, '–');
      await sees(page, 'Total: €12.90');
      await quantity.fill('3');
      await sees(page, 'Total: €30.60');
      await press('Remove Honey');
      await press(/Confirm|Yes/);
      await press('Add a mug');
      await sees(page, 'Total: €24.90');
      assert.deepEqual(await push(page, blocksIn('docs/formulas.md', 'a2ui')[0][2]), []);
      await sees(page, 'Total: €21.00');
      await page.evaluate(() =>
        addEventListener('a2ui-action', ({detail}) => console.log(detail.context)),
      );
      await press('Order');
      await logged(page, /"Tea".*"Mug".*"total":21\}$/);
      assert.deepEqual(
        await view(page, ({client}) => client.auditLog.flatMap(({errors = []}) => errors)),
        [],
      );
    },
  ],
  guardrails: [
    async (page) => {
      const updateComponents = {surfaceId: 'cart', components: [text('total', 'Free')]};
      assert.deepEqual(await push(page, {version: '1.0', updateComponents}), ['POLICY_VIOLATION']);
      await sees(page, 'Total: €84');
    },
    async (page) => {
      await logged(
        page,
        /"valid":true,"codes":\[.*"MISSING_CHILD"\].*"added".*"note".*"added".*"root"/,
      );
      assert.equal(await view(page, (view) => view.client.surfaces.length), 1);
    },
    async (page) => {
      await page.waitForFunction(() => document.querySelector('a2ui-view').client.surfaces.length);
      await push(page, surface(text('root', 'Later')));
      await page.getByRole('button', {name: 'Accept'}).waitFor();
      assert.equal(await view(page, (view) => view.client.surfaces.length), 1);
    },
    (page) => logged(page, /^2$/),
  ],
  input: [(page) => page.locator('body > p').getByText('Here you are.').waitFor()],
  migrating: [booksAndPosts(/^\/agent \{"version":"1.0","action":.*"name":"book"/)],
  security: [
    async (page) =>
      assert.deepEqual(await push(page, surface(text('root', 'x'.repeat(1_000_001)))), [
        'LIMIT_EXCEEDED',
      ]),
  ],
  theming: [
    async (page) => {
      await hasStyle(page.getByRole('slider'), 'accentColor', 'rgb(11, 122, 83)');
      await hasStyle(page.getByLabel('Name'), 'borderRadius', '4px');
      await hasStyle(bookButton(page), 'fontFamily', 'Georgia, serif');
    },
    async (page) =>
      assert.match(
        await bookButton(page).evaluate((it) => getComputedStyle(it).fontFamily),
        /(?<!sans-)serif/,
      ),
    async (page) => {
      await hasStyle(page.getByRole('slider'), 'accentColor', 'rgb(11, 122, 83)');
      await view(page, (view) => Object.assign(view, {colorScheme: 'dark'}).updateComplete);
      await hasStyle(page.getByRole('slider'), 'accentColor', 'rgb(127, 220, 182)');
    },
    async (page) => {
      await hasStyle(bookButton(page), 'fontWeight', '800');
      await hasStyle(page.getByText('Email', {exact: true}), 'textTransform', 'uppercase');
    },
    async (page) => {
      await hasStyle(bookButton(page), 'textTransform', 'uppercase');
      await hasStyle(page.locator('[part=card]'), 'borderTopWidth', '2px');
    },
    (page) => hasStyle(bookButton(page), 'padding', '12px'),
  ],
  tools: [
    (page) => page.locator('a2ui-inspector').getByText('createSurface').first().waitFor(),
    (page) => logged(page, /^"\d+ messages in [\d.]+ ms"$/),
    (page) => logged(page, /"name":"Ada","email":"ada@example.com"/),
  ],
};

// The tests of the package follow getting-started.md, host-data.test.js follows data.md, and those of the back ends server.md.
const files = readdirSync('docs').filter((name) =>
  /(?<!getting-started|data|server)\.md$/.test(name),
);

for (const file of files) {
  for (const [index, [, language, code]] of blocksIn(`docs/${file}`).entries()) {
    test(`example ${index + 1} of docs/${file} does what it is there to show`, async (context) => {
      const page = await site.open(SPY + (await PAGES[language](code)));
      context.after(() => page.close());
      if (!/\/review|<a2ui>|push\(\[|starters|new Conversation/.test(code))
        await bookButton(page).waitFor();
      await CHECKS[file.replace('.md', '')][index](page);
      assert.deepEqual(page.errors, []);
    });
  }
}
