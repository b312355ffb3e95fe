// Faults that users of other renderers met. The cases are not in the repository, so these run only
// where they are at hand; each kind also has a test of its own in `test/elements/`.
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {sharedCases} from '../support/examples.js';
import {startSite} from '../support/site.js';

const site = sharedCases.length ? await startSite() : undefined;
after(() => site?.close());

const reads =
  (expected, errors = []) =>
  async (ui, messages) => {
    await ui.push(messages);
    await ui.expect(expected, errors);
  };

const steps = {
  async 'v08-input-updates-readers'(ui, messages) {
    await reads('Boat Gull')(ui, messages);
    await ui.page.getByLabel('Boat').press('End');
    await ui.page.keyboard.type('s');
    await ui.expect('Boat Gulls');
  },
  async 'v08-typing-keeps-focus'(ui, messages) {
    await ui.push(messages.slice(0, 3));
    const input = await ui.page.getByLabel('Memo').elementHandle();
    await input.type('ab');
    await ui.push(messages[3]);
    await ui.page.keyboard.type('cd');
    assert.deepEqual([await input.inputValue(), await ui.seen('actions')], ['abcd', []]);
    await ui.expect('Notice Memo Busy');
  },
  async 'v08-number-field'(ui, messages) {
    await ui.push(messages);
    await ui.page.getByRole('spinbutton').pressSequentially('7k');
    assert.equal(await ui.page.evaluate(() => window.view.getData('s', '/n')), '7');
  },
  async 'v08-late-update'(ui, messages) {
    await reads('Awaiting approval')(ui, messages.slice(0, 2));
    await reads('Approved')(ui, messages[2]);
  },
  async 'heading-without-setup'(ui, messages) {
    await reads('Tide table Water is rising')(ui, messages);
    assert.deepEqual(await ui.page.locator('h2, strong').allTextContents(), [
      'Tide table',
      'rising',
    ]);
  },
  'symbol-labels-stay-literal': reads('+ - >'),
  'template-path-scope': reads('Pear Orchard Plum Orchard'),
  async 'accessible-names'(ui, messages) {
    await ui.push(messages);
    for (const [role, name] of [
      ['button', 'Remove the kettle'],
      ['textbox', 'Room'],
      ['slider', 'Heat'],
      ['textbox', 'Day'],
    ]) {
      assert.equal(await ui.page.getByRole(role, {name, exact: true}).count(), 1, name);
    }
  },
  async 'late-child-no-debug-text'(ui, messages) {
    for (const [index, text] of ['', 'Step one', 'Step one Step two'].entries())
      await reads(text)(ui, messages[index]);
  },
  async 'root-never-arrives'(ui, messages) {
    await ui.push(messages);
    await ui.page.evaluate(() => window.view.end());
    await ui.expect('', ['MISSING_ROOT s']);
    assert.equal(await ui.page.locator('[part=skeleton], [aria-busy]').count(), 0);
  },
  'duplicate-create-surface': reads('Final', ['INTEGRITY_ERROR s']),
  'old-basic-catalog-id': reads('Alias works'),
  'v091-version-string': reads('Patch release'),
  'three-versions-one-client': reads('Eight Nine Ten Ten again'),
  async 'icons-offline'(ui, messages) {
    await reads('')(ui, messages);
    const paths = await ui.page
      .locator('path')
      .evaluateAll((each) => each.map((it) => it.getAttribute('d')));
    assert.equal(new Set(paths).size, 3);
  },
  async 'openurl-needs-a-click'(ui, messages) {
    await reads('Manual', ['EXPRESSION_ERROR s'])(ui, messages);
    assert.deepEqual(await ui.seen('opened'), []);
    await ui.page.getByRole('button').click();
    assert.deepEqual(
      [await ui.seen('opened'), await ui.seen('actions')],
      [['https://example.invalid/b'], []],
    );
  },
  async 'failed-check-blocks-action'(ui, messages) {
    await ui.push(messages);
    const button = ui.page.getByRole('button');
    await button.click({force: true});
    await button.press('Enter');
    await ui.page.getByLabel('Code').fill('Z4');
    await button.click();
    const sent = (await ui.seen('actions')).map(({name, surfaceId, sourceComponentId, context}) => [
      name,
      surfaceId,
      sourceComponentId,
      context,
    ]);
    assert.deepEqual(sent, [['go', 's', 'b', {code: 'Z4'}]]);
  },
};

for (const {id, messages} of sharedCases.filter((each) => steps[each.id])) {
  test(id, async () => {
    const page = await site.open();
    await page.evaluate(() => {
      Object.assign(window, {
        view: document.querySelector('a2ui-view'),
        errors: [],
        actions: [],
        opened: [],
      });
      window.open = (url) => window.opened.push(url);
      addEventListener('a2ui-error', ({detail}) =>
        window.errors.push(`${detail.code} ${detail.surfaceId}`),
      );
      addEventListener('a2ui-action', ({detail}) => window.actions.push(detail));
    });
    const ui = {
      page,
      seen: (name) => page.evaluate(name),
      push: (input) =>
        page.evaluate((input) => (window.view.push(input), window.view.whenSettled()), input),
      async expect(text, errors = []) {
        const shown = await page.evaluate(async () =>
          (await import('/test/support/flat-tree.js')).textOf(window.view),
        );
        assert.deepEqual([shown, await ui.seen('errors'), page.errors], [text, errors, []]);
      },
    };
    await steps[id](ui, messages);
    assert.deepEqual(
      page.requests.slice(1).filter((url) => !url.endsWith('.js')),
      [],
    );
    await page.close();
  });
}
