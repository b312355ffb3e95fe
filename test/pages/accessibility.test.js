import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {examples} from '../support/examples.js';
import {button, column, component, field, surface, text, write} from '../support/messages.js';
import {show, startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const samples = readdirSync('demo/samples').map((name) => ({
  name,
  messages: readFileSync(`demo/samples/${name}`, 'utf8'),
}));

/** These judge the page as a whole, or the heading levels that the agent chose. */
const NOT_THE_RENDERERS = ['page-has-heading-one', 'heading-order'];

// The ready themes take two minutes, so only CI runs them.
const themes = process.env.TEST_PACKAGE ? ['paper.css', 'console.css', 'bloom.css'] : [];

for (const theme of ['', ...themes]) {
  for (const scheme of ['light', 'dark']) {
    test(`axe finds nothing in any example: ${theme || 'default theme'}, ${scheme}`, async () => {
      const link = theme && `<link rel="stylesheet" href="/themes/${theme}">`;
      const page = await site.open(
        `${VIEW_PAGE}${link}<script src="/node_modules/axe-core/axe.min.js"></script>`,
        {images: true},
      );
      const {violations, invalidFields} = await page.evaluate(
        async ([all, scheme, skipped]) => {
          const rules = Object.fromEntries([
            ...skipped.map((id) => [id, {enabled: false}]),
            ['target-size', {enabled: true}],
          ]);
          const view = document.querySelector('a2ui-view');
          view.colorScheme = scheme;
          const found = [];
          let invalidFields = 0;
          for (const {name, messages} of all) {
            view.clear();
            view.push(messages);
            await view.whenSettled();
            // Validating shows the error states of the fields too.
            for (const {id} of view.client.surfaces) await view.validate(id);
            await view.whenSettled();
            for (const each of view.querySelectorAll('a2ui-text-field'))
              if (each.shadowRoot.querySelector('[aria-invalid=true]')) invalidFields++;
            const {violations} = await window.axe.run(view, {rules, resultTypes: ['violations']});
            found.push(
              ...violations.map(({id, nodes}) => `${name} ${id} ${nodes[0].failureSummary}`),
            );
          }
          return {violations: found, invalidFields};
        },
        [[...examples, ...samples], scheme, NOT_THE_RENDERERS],
      );
      assert.deepEqual(violations, []);
      assert.ok(invalidFields > 0, 'Some field showed its error state.');
      await page.close();
    });
  }
}

test("names are on the controls, in the browser's accessibility tree", async () => {
  const page = await site.open();
  const value = {path: '/v'};
  const controls = [
    ...button('b', 'Remove', {
      accessibility: {label: 'Remove the kettle', description: 'For good'},
    }).slice(0, 1),
    field('Room', '/room'),
    component('s', 'Slider', {label: 'Heat', max: 9, value}),
    component('d', 'DateTimeInput', {label: 'Day', value}),
    component('c', 'CheckBox', {label: 'Agree', value}),
    component('p', 'ChoicePicker', {label: 'Size', value, options: [{label: 'Small', value: 's'}]}),
    component('u', 'Slider', {max: 9, value}),
  ];
  await show(
    page,
    surface([
      column(
        'root',
        controls.map(({id}) => id),
      ),
      ...controls,
      text('b-label', 'Remove'),
    ]),
  );
  const {nodes} = await (
    await page.context().newCDPSession(page)
  ).send('Accessibility.getFullAXTree');
  const named = nodes.map(({role, name, description}) =>
    [role?.value, name?.value.trim(), description?.value].filter(Boolean).join(': '),
  );
  const expected = [
    'button: Remove the kettle: For good',
    'textbox: Room',
    'slider: Heat',
    'Date: Day',
    'checkbox: Agree',
    'radiogroup: Size',
    'radio: Small',
    'slider: Value',
  ];
  assert.deepEqual(
    expected.filter((each) => !named.includes(each)),
    [],
  );
});

test('an IME composition survives a write by the agent', async () => {
  const page = await site.open();
  await show(page, surface([field('root', '/v')]));
  await page.locator('input').focus();
  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', {text: 'にほ', selectionStart: 2, selectionEnd: 2});
  await page.evaluate(
    (message) => document.querySelector('a2ui-view').push(message),
    write('/v', 'agent'),
  );
  await session.send('Input.insertText', {text: '日本'});
  assert.equal(await page.locator('input').inputValue(), '日本');
  assert.equal(
    await page.evaluate(() => document.querySelector('a2ui-view').getData('s', '/v')),
    '日本',
  );
});

for (const [name, setUp] of [
  ['right-to-left', (page) => page.evaluate(() => (document.dir = 'rtl'))],
  ['with text at 200%', (page) => page.addStyleTag({content: 'html{font-size:200%}'})],
]) {
  test(`nothing overflows or animates at 360 px ${name}`, async () => {
    const page = await site.open(undefined, {
      viewport: {width: 360, height: 700},
      reducedMotion: 'reduce',
    });
    await setUp(page);
    for (const {messages} of samples) {
      await show(page, messages);
      assert.deepEqual(
        await page.evaluate(() => [document.documentElement.scrollWidth, document.getAnimations()]),
        [360, []],
      );
    }
  });
}

test('forced colours still tell the chosen tab and chip', async () => {
  const page = await site.open(undefined, {forcedColors: 'active'});
  await show(page, samples.map(({messages}) => messages).join(''));
  const borders = await page
    .getByRole('tab')
    .evaluateAll((tabs) => tabs.map((tab) => getComputedStyle(tab).borderBottomColor));
  assert.notEqual(borders[0], borders[1]);
  assert.equal(await page.locator('[part~=option] svg').count(), 1);
});
