import {drivePage, mockAgent} from 'a2ui-elements/testing';
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {runScenario} from '../support/driver-scenario.js';
import {
  button,
  column,
  component,
  define,
  field,
  surface,
  text,
  write,
} from '../support/messages.js';
import {show, startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

test('drivePage and a mock agent walk through a form', async () => {
  await runScenario(await drivePage(await site.open()), mockAgent, assert.deepEqual);
});

for (const [build, html] of Object.entries({
  modules: `${VIEW_PAGE}<script type="module" src="/dist/a2ui-devtools.js"></script><a2ui-inspector></a2ui-inspector>`,
  'classic scripts':
    '<meta charset="utf-8"><script src="/dist/a2ui-devtools.iife.js"></script><a2ui-inspector for="v"></a2ui-inspector><a2ui-view id="v"></a2ui-view><script src="/dist/a2ui.iife.js"></script>',
})) {
  test(`the inspector steps, highlights, edits, tells and replays: ${build}`, async () => {
    const page = await site.open(html);
    const ui = await drivePage(page);
    const inspector = page.locator('a2ui-inspector');
    const press = (name) => inspector.getByRole('button', {name, exact: true}).click();
    const shown = page.locator('a2ui-view:visible');
    await page.evaluate(
      () => (document.querySelector('a2ui-view').policy = {data: {'/fixed': 'read-only'}}),
    );
    await ui.push(
      surface(
        [
          column('root', ['title', 'name', 'go']),
          text('title', 'First'),
          field('name', '/name'),
          ...button('go', 'Go', {action: {event: {name: 'go', context: {name: {path: '/name'}}}}}),
        ],
        {name: 'Ada'},
      ),
    );
    await ui.push([write('/fixed', 1), define([text('title', 'Second')])]);

    await press('Step back');
    await shown.getByText('First').waitFor();
    await press('Step forward');
    await shown.getByText('Second').waitFor();
    await press('Back to live');

    await press('Data');
    await inspector.getByRole('textbox').fill('{"name": "Bo"}');
    assert.equal(await shown.getByLabel('name').inputValue(), 'Bo');

    await press('Tree');
    await press('Button #go');
    assert.deepEqual(JSON.parse(await inspector.locator('pre').textContent()).resolved.action, {
      name: 'go',
      context: {name: 'Bo'},
    });
    const [box, target] = await Promise.all(
      [inspector.locator('.highlight'), shown.locator('a2ui-button')].map((each) =>
        each.boundingBox(),
      ),
    );
    assert.ok(
      ['x', 'y', 'width', 'height'].every((side) => Math.abs(box[side] - target[side]) < 1),
    );

    await ui.click('go');
    await press('Actions');
    await inspector.getByText('go {"name":"Bo"}').waitFor();
    await press('Problems (1)');
    await inspector.getByText('POLICY_VIOLATION data./fixed').waitFor();
    await press('Timings');
    assert.match(await inspector.locator('table').textContent(), /\d ms/);

    const [download] = await Promise.all([page.waitForEvent('download'), press('Export')]);
    const other = await site.open(html);
    await other.getByLabel('Open a recording').setInputFiles(await download.path());
    await other.locator('a2ui-view:visible').getByText('Second').waitFor();
    assert.equal(await other.locator('a2ui-view:visible').getByLabel('name').inputValue(), 'Bo');
    await other.getByLabel('Open a recording').setInputFiles('package.json');
    await other.getByText('This is not a recording').waitFor();
    assert.deepEqual([page.errors, other.errors], [[], []]);
  });

  test(`the inspector replays a tab and unbound text, and shows a password only if asked: ${build}`, async () => {
    const page = await site.open(html);
    const ui = await drivePage(page);
    const inspector = page.locator('a2ui-inspector');
    const press = (name) => inspector.getByRole('button', {name, exact: true}).click();
    const tabs = [
      {title: 'One', child: 'word'},
      {title: 'Two', child: 'note'},
    ];
    await ui.push(
      surface([
        component('root', 'Tabs', {tabs}),
        field('word', '/word', {variant: 'obscured'}),
        field('note', '', {value: undefined}),
      ]),
    );
    await ui.fill('word', 'hunter2');
    await press('Tree');
    await press('TextField #word');
    assert.equal(JSON.parse(await inspector.locator('pre').textContent()).resolved.value, '••••••');
    await press('Data');
    const editor = inspector.getByRole('textbox');
    assert.deepEqual(JSON.parse(await editor.inputValue()), {word: '••••••'});
    await editor.fill('{"word": "••••••", "more": 1}');
    assert.deepEqual(await ui.data('s'), {word: 'hunter2', more: 1});

    await page.getByRole('tab', {name: 'Two'}).click();
    await ui.fill('note', 'Unbound');
    assert.doesNotMatch(await inspector.evaluate((it) => JSON.stringify(it.recording)), /hunter/);
    await press('Step back');
    await press('Step forward');
    const note = page.locator('a2ui-view:visible').getByRole('textbox', {name: 'note'});
    assert.equal(await note.inputValue(), 'Unbound');
    await inspector.evaluate((it) => (it.toggleAttribute('secrets'), it.updateComplete));
    assert.match(await editor.inputValue(), /hunter2/);
  });
}

for (const scripts of [
  '<script type="module" src="/dist/a2ui.js"></script><script type="module" src="/dist/a2ui-devtools.js"></script>',
  '<script src="/dist/a2ui-devtools.iife.js"></script><script src="/dist/a2ui.iife.js"></script>',
]) {
  test(`the inspector works under the documented CSP: ${scripts}`, async () => {
    const [policy] = /^default-src.*/m.exec(readFileSync('docs/deploying.md', 'utf8'));
    site.serve(
      '/watch.js',
      "window.seen = []; addEventListener('securitypolicyviolation', (it) => seen.push(it.violatedDirective))",
    );
    const page = await site.open(
      `<!doctype html><meta charset="utf-8"><script src="/watch.js"></script>${scripts}<a2ui-view></a2ui-view><a2ui-inspector></a2ui-inspector>`,
      {headers: {'content-security-policy': policy}},
    );
    await show(page, surface([column('root', ['title']), text('title', 'First')], {a: 1}));
    for (const [tab, words] of [
      ['Timeline', 'updateComponents s'],
      ['Tree', '#title'],
      ['Timings', 'Until rendered'],
    ]) {
      await page.getByRole('button', {name: tab, exact: true}).click();
      await page.locator('a2ui-inspector').getByText(words).first().waitFor();
    }
    await page.getByRole('button', {name: 'Data', exact: true}).click();
    assert.deepEqual(JSON.parse(await page.getByRole('textbox').inputValue()), {a: 1});
    assert.deepEqual([await page.evaluate(() => window.seen), page.errors], [[], []]);
  });
}
