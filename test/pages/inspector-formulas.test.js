import {drivePage} from 'a2ui-elements/testing';
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {column, component, field, surface, text} from '../support/messages.js';
import {startSite, VIEW_PAGE} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const call = (name, args) => ({call: name, args});
const named = (name) => call('formula', {name});
const formula = (id, value) => component(id, 'Formula', {value});
const times = (a, b) => call('multiply', {a, b});

const CART = surface(
  [
    formula('cost', times({path: 'price'}, {path: 'count'})),
    formula('goods', call('sum', {list: {path: '/lines'}, of: named('cost')})),
    formula('total', call('add', {a: named('goods'), b: {path: '/tip'}})),
    formula(
      'dear',
      call('filter', {list: {path: '/lines'}, where: call('gt', {a: {path: 'price'}, b: 5})}),
    ),
    formula('unused', times('many', 2)),
    formula('twice', times({path: '/pin'}, 2)),
    formula('more', call('add', {a: named('twice'), b: 1})),
    column('root', ['tip', 'pin', 'lines', 'sum', 'hint']),
    field('tip', '/tip'),
    component('pin', 'TextField', {label: 'pin', value: {path: '/pin'}, variant: 'obscured'}),
    column('lines', {componentId: 'line', path: 'formula:dear'}),
    text('line', named('cost')),
    {...text('sum', named('total')), visible: call('gt', {a: named('goods'), b: 0})},
    text('hint', named('more')),
  ],
  {
    lines: [
      {price: 4, count: 2},
      {price: 7, count: 3},
    ],
    tip: '1',
    pin: '',
  },
);

for (const [build, html] of Object.entries({
  modules: `${VIEW_PAGE}<script type="module" src="/dist/a2ui-devtools.js"></script><a2ui-inspector></a2ui-inspector>`,
  'classic scripts':
    '<meta charset="utf-8"><script src="/dist/a2ui-full.iife.js"></script><script src="/dist/a2ui-devtools.iife.js"></script><a2ui-view></a2ui-view><a2ui-inspector></a2ui-inspector>',
})) {
  test(`the inspector shows what formulas give and read, and masks what comes of a secret: ${build}`, async () => {
    const page = await site.open(html);
    const ui = await drivePage(page);
    const inspector = page.locator('a2ui-inspector');
    const press = (name) => inspector.getByRole('button', {name}).click();
    const entries = async () =>
      (await inspector.locator('.entry, summary').allInnerTexts()).map((each) =>
        each.replace(/\n+/, ' | '),
      );
    async function detailsOf(name) {
      await press(name);
      return JSON.parse(await inspector.locator('pre').textContent());
    }
    await ui.push(CART);
    await press('Formulas');
    await ui.fill('pin', '4321');
    await ui.fill('tip', '');
    await inspector.getByText('total has no value').waitFor();
    await ui.fill('tip', '2.5');
    await inspector.getByText('= 31.5').waitFor();
    assert.deepEqual(await entries(), [
      'cost is worked out for each item | Reads $price, $count',
      'goods = 29 | Reads $/lines, cost',
      'total = 31.5 | Reads $/tip, goods',
      'dear = [{"price":7,"count":3}] | Reads $/lines, $price',
      'unused "many" is not a number, so it cannot be used in arithmetic. | Reads nothing',
      'twice = "••••••" | Reads $/pin',
      'more = "••••••" | Reads twice',
    ]);

    await press('Tree');
    assert.deepEqual((await detailsOf('Text #sum')).formulas, {
      text: {value: '31.5', reads: ['total']},
      visible: {value: true, reads: ['goods']},
    });
    assert.deepEqual((await detailsOf('Text #line')).formulas, {
      text: {value: '21', reads: ['cost']},
    });
    assert.deepEqual((await detailsOf('Column #lines')).formulas, {
      children: {value: [{price: 7, count: 3}], reads: ['dear']},
    });
    const {formulas, resolved} = await detailsOf('Text #hint');
    assert.deepEqual([formulas.text.value, resolved.text], ['••••••', '••••••']);

    await inspector.evaluate((it) => it.toggleAttribute('secrets'));
    await press('Formulas');
    await inspector.getByText('= 8643').waitFor();
    assert.deepEqual([await ui.errors(), page.errors], [[], []]);
  });
}
