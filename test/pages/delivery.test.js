import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {gzipSync} from 'node:zlib';
import {
  button,
  call,
  column,
  component,
  field,
  jsonLines,
  remove,
  surface,
  text,
} from '../support/messages.js';
import {LONG_REPLY} from '../support/long-reply.js';
import {show, startSite} from '../support/site.js';

const site = await startSite(['--js-flags=--expose-gc']);
after(() => site.close());

const gzipped = (path) => gzipSync(readFileSync(`.${path}`)).length;
const scriptsOf = (page) =>
  page.requests.map((url) => new URL(url).pathname).filter((path) => path.endsWith('.js'));

const icons = ['mail', 'lock', 'person'].map((name) => component(name, 'Icon', {name}));
const value = {path: '/email'};
const checks = [call('email', {value}), call('regex', {value, pattern: '^[a-z]+@'})].map(
  (condition) => ({condition, message: 'No'}),
);
const form = (words) =>
  surface([
    component('root', 'Card', {child: 'body'}),
    column('body', ['title', 'words', ...icons.map(({id}) => id), 'email', 'stay', 'go']),
    text('title', 'Sign in', {variant: 'h2'}),
    text('words', words),
    ...icons,
    field('email', '/email', {checks}),
    component('stay', 'CheckBox', {label: 'Stay signed in', value: true}),
    ...button('go', 'Go'),
  ]);

test('the scripts stay under their ceilings, and a form with markdown takes three', async (context) => {
  const page = await site.open();
  assert.deepEqual(await show(page, jsonLines(form('**Marked**'))), []);
  const scripts = scriptsOf(page);
  assert.equal(scripts.length, 3);
  for (const [paths, ceiling] of [
    [['/dist/a2ui.js'], 139_000],
    [scripts, 190_000],
    [['/dist/a2ui.iife.js'], 224_000],
    [['/dist/a2ui-agent.js'], 22_000],
  ]) {
    const size = paths.reduce((sum, path) => sum + gzipped(path), 0);
    context.diagnostic(`${paths.join(' + ')}: ${size} bytes`);
    assert.ok(size <= ceiling, `${paths}: ${size} bytes`);
  }
});

test('raw marks never show while the markdown parser loads', async () => {
  const page = await site.open();
  let release;
  await page.route('**/a2ui-render-*', async (route) => (release = () => route.continue()));
  const shown = show(page, form('**Marked**'));
  await page.getByText('Sign in', {exact: true}).waitFor();
  assert.equal(await page.getByText('Marked').count(), 0);
  while (!release) await page.waitForTimeout(10);
  await release();
  await shown;
  assert.equal(await page.locator('strong').textContent(), 'Marked');
});

for (const script of [
  '<script type="module" src="/dist/a2ui.js"></script>',
  '<script src="/dist/a2ui.iife.js"></script>',
]) {
  test(`a strict CSP with Trusted Types sees no violation: ${script}`, async () => {
    const policy =
      "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html dompurify";
    site.serve(
      '/watch.js',
      "window.seen = []; addEventListener('securitypolicyviolation', (it) => seen.push(it.violatedDirective))",
    );
    const html = `<!doctype html><script src="/watch.js"></script>${script}<a2ui-view></a2ui-view>`;
    const page = await site.open(html, {headers: {'content-security-policy': policy}});
    await page.evaluate(
      () =>
        (document.querySelector('a2ui-view').theme = {additionalStyles: {Card: {opacity: '0.9'}}}),
    );
    const samples = ['booking', 'trains', 'states'].map((name) =>
      readFileSync(`demo/samples/${name}.jsonl`, 'utf8'),
    );
    const costly = surface([
      text('root', call('regex', {value: 'a'.repeat(99), pattern: '^(a+)+$'}), {weight: 1}),
    ]);
    assert.deepEqual(await show(page, `Prose.\n${samples.join('')}${jsonLines(costly)}`), []);
    assert.equal(await page.locator('table').count(), 1);
    const matrix = '\n\n\\[\\begin{pmatrix}1&\\color{red}2\\end{pmatrix}\\]';
    assert.deepEqual(await show(page, surface([text('root', LONG_REPLY + matrix)])), []);
    // The one-file build has no typesetter, and keeps the source.
    const isModule = script.includes('module');
    assert.deepEqual(
      [await page.locator('math').count(), await page.getByText('\\begin{pmatrix}').count()],
      isModule ? [3, 0] : [0, 1],
    );
    assert.deepEqual([await page.evaluate(() => window.seen), page.errors], [[], []]);
  });
}

test('loading the library twice does not throw', async () => {
  const page = await site.open(
    '<script src="/dist/a2ui.iife.js"></script><script type="module" src="/dist/a2ui.js"></script><a2ui-view></a2ui-view>',
  );
  assert.deepEqual([await show(page, form('Plain')), page.errors], [[], []]);
});

for (const [name, start, leave] of [
  ['create-and-delete rounds', [], [remove()]],
  ['rounds on a surface that stays', surface([]), surface([text('root', '')]).slice(2)],
]) {
  test(`after 1,000 ${name}, the elements are collected`, async () => {
    const page = await site.open();
    const messages = form('**Marked**').slice(start.length ? 1 : 0);
    const [made, alive] = await page.evaluate(
      async ([start, messages, leave]) => {
        const view = document.querySelector('a2ui-view');
        const references = [];
        view.push(start);
        for (let round = 0; round < 1000; round++) {
          view.push(messages);
          await view.whenSettled();
          references.push(
            ...Array.from(
              view.querySelectorAll('[data-a2ui-id]'),
              (element) => new WeakRef(element),
            ),
          );
          view.push(leave);
          await view.whenSettled();
        }
        for (let pass = 0; pass < 3; pass++) {
          await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
          await window.gc({type: 'major', execution: 'async'});
        }
        return [references.length, references.filter((reference) => reference.deref()).length];
      },
      [start, messages, leave],
    );
    assert.deepEqual([made, alive], [11_000, 0]);
  });
}

test('the far end of a long chat log is styled when scrolled to, and all of it for printing', async () => {
  const page = await site.open();
  const reply = (index) => jsonLines(form(`Reply ${index}`)).replaceAll('"s"', `"s${index}"`);
  const replies = Array.from({length: 140}, (_, index) => reply(index));
  // The first ones have to have their height, or the rest is near the viewport for a frame.
  await show(page, replies.slice(0, 100).join(''));
  await page.locator('a2ui-view').evaluate((view, rest) => {
    view.push(rest);
    return view.whenSettled();
  }, replies.slice(100).join(''));
  const isStyled = (index) =>
    !!document.querySelectorAll('a2ui-card')[index].shadowRoot.adoptedStyleSheets.length;
  assert.equal(await page.evaluate(isStyled, 139), false);
  await page.getByText('Reply 139').scrollIntoViewIfNeeded();
  await page.waitForFunction(isStyled, 139);
  assert.equal(await page.evaluate(isStyled, 110), false);
  await page.pdf();
  assert.equal(await page.evaluate(isStyled, 110), true);
});

test('the classic script is ASCII, so that it means the same on a page of any encoding', () => {
  assert.equal(/\P{ASCII}.{0,40}/u.exec(readFileSync('dist/a2ui.iife.js', 'utf8'))?.[0], undefined);
});
