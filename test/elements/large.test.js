// Input of a size that is rendered in steps. What matters here is that the result is right.
import {expect} from 'chai';
import {focused, mount, until} from '../support/dom.js';
import {
  column,
  component,
  create,
  define,
  field,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';

const times = (length, make) => Array.from({length}, (_, index) => make(index));
const rows = (length) => times(length, (index) => `Row ${index}`);
const bound = (value) => mount(surface([text('root', {path: '/t'})], {t: value}));
const codes = (ui) => ui.errors.map(({code}) => code);

/** Lets the first step of an update run, and no further one. */
async function firstStep(ui, messages) {
  ui.view.push(messages);
  for (let tick = 0; tick < 20; tick++) await null;
}

describe('a part of many thousand elements', () => {
  const show = () =>
    mount(
      surface(
        [
          column('root', ['long', 'after']),
          column('long', ['inside', 'rows']),
          field('inside', '/a'),
          column('rows', {componentId: 'row', path: '/rows'}),
          text('row', {path: ''}),
          text('after', 'After'),
        ],
        {rows: rows(8500)},
      ),
    );

  it('is removed, and focus moves on', async () => {
    const ui = await show();
    const long = ui.byId('long');
    await ui.click(ui.find('input'));
    await ui.push(define([column('root', ['after'])]));
    expect([long.isConnected, ui.text(), focused().textContent]).to.eql([false, 'After', 'After']);
  });

  it('can shrink and grow again at once', async () => {
    const ui = await show();
    await firstStep(ui, write('/rows', ['One']));
    await ui.push(write('/rows', ['One', 'Two']));
    expect(ui.text()).to.equal('inside One Two After');
    expect(ui.byId('rows').children.length).to.equal(2);
  });

  it('gives way to a new surface of the same id', async () => {
    const ui = await show();
    await ui.push([remove(), ...surface([text('root', 'New')])]);
    expect([ui.text(), ui.view.querySelectorAll('*').length]).to.eql(['New', 2]);
  });
});

describe('a Column of over a thousand children', () => {
  const shownOrder = (ui) =>
    [...ui.byId('root').shadowRoot.querySelectorAll('slot')]
      .flatMap((slot) => slot.assignedElements())
      .map(({dataset}) => dataset.a2uiId);

  it('shows them in order, however the list changes', async () => {
    const ids = times(2100, (index) => `t${index}`);
    const ui = await mount(surface([column('root', ids), ...ids.map((id) => text(id, id))]));
    for (const next of [ids, ids.slice(1), ids.toReversed(), ids.slice(990, 1010), ids]) {
      await ui.push(define([column('root', next)]));
      expect(shownOrder(ui)).to.eql(next);
    }
  });

  it('keeps the same gap between all of them', async () => {
    const ui = await mount(
      surface([column('root', {componentId: 't', path: '/rows'}), text('t', {path: ''})], {
        rows: rows(1100),
      }),
    );
    const items = [...ui.byId('root').children].slice(998, 1002);
    await until(() => {
      items[1].scrollIntoView({block: 'center'});
      return items.every((item) => !item.hasAttribute('data-dormant'));
    });
    const tops = items.map((item) => item.getBoundingClientRect().top);
    expect(tops[1] - tops[0]).to.be.above(20);
    expect(tops[2] - tops[1]).to.be.closeTo(tops[1] - tops[0], 0.1);
  });
});

describe('a very long Text', () => {
  for (const [kind, long] of [
    ['words', times(3000, (index) => `word${index}`).join(' ')],
    ['Japanese', '日本語の文章です'.repeat(2000)],
    ['emoji', 'あ👩‍👩‍👧が👍🏽'.repeat(1500)],
  ])
    it(`of ${kind} is cut between characters, and loses none`, async () => {
      const ui = await bound('Short');
      const box = ui.part('root', 'text');
      const count = (part) => [...new Intl.Segmenter().segment(part)].length;
      for (const value of [long, long + long.slice(0, 8), 'Short', long]) {
        await ui.push(write('/t', value));
        expect(box.textContent).to.equal(value);
      }
      const parts = [...box.childNodes].map(({textContent}) => textContent);
      expect(Math.max(...parts.map(({length}) => length))).to.be.at.most(5000);
      expect(parts.reduce((sum, part) => sum + count(part), 0)).to.equal(count(long));
    });

  const numbers = times(1500, String);
  for (const [kind, source, tag] of [
    ['paragraphs', numbers.map((n) => `A **${n}**`).join('\n\n')],
    ['a list', numbers.map((n) => `1. **${n}**`).join('\n'), 'ol'],
    ['a table', `|A|\n|-|\n${numbers.map((n) => `|**${n}**|`).join('\n')}`, 'table'],
    ['a quote', numbers.map((n) => `> **${n}**`).join('\n>\n'), 'blockquote'],
    ['one paragraph', numbers.map((n) => `a **${n}**`).join(' '), 'p'],
  ])
    it(`of markdown with ${kind} comes in steps, and ends up whole`, async () => {
      const ui = await bound('# Old\n\n**a**\n\n- b\n\nc\n\nd');
      const shown = () => ui.all('strong').map(({textContent}) => textContent);
      await firstStep(ui, write('/t', `${source}\n\n## End`));
      expect(shown().length).to.be.within(100, 1000);
      await ui.view.whenSettled();
      expect(shown()).to.eql(numbers);
      const blocks = [...ui.part('root', 'text').children];
      expect([blocks.length, blocks.at(-1).textContent]).to.eql([tag ? 2 : 1501, 'End']);
      if (tag) expect(ui.all(tag).length).to.equal(1);
    });

  it('that changes halfway shows only the new text', async () => {
    const ui = await bound('*Old*');
    await firstStep(ui, write('/t', numbers.map((n) => `- **${n}**`).join('\n')));
    await ui.push(write('/t', '*New*'));
    expect(ui.text()).to.equal('New');
  });
});

describe('a Table of many thousand rows', () => {
  it('is sorted, and moves a row whose cell changes', async () => {
    const data = {rows: times(20_000, (index) => ({n: 20_000 - index}))};
    const table = (props) => component('root', 'Table', {rows: {path: '/rows'}, ...props});
    const ui = await mount(surface([table()], data));
    const firstRows = () =>
      ui
        .all('[part=row]')
        .slice(0, 2)
        .map(({textContent}) => textContent.trim());
    await ui.push(define([table({sortBy: 'n'})]));
    expect(firstRows()).to.eql(['1', '2']);
    await ui.push(write('/rows/7/n', 0));
    expect([...firstRows(), ui.find('table').ariaRowCount]).to.eql(['0', '1', '20001']);
  });
});

it('more than a thousand tabs are cut, with an error', async () => {
  const tabs = times(1001, (index) => ({title: `Tab ${index}`, child: 't'}));
  const ui = await mount(surface([component('root', 'Tabs', {tabs}), text('t', 'Inside')]));
  await ui.click(ui.find('[role=tab]'));
  await ui.press('End');
  expect([focused().textContent.trim(), codes(ui)]).to.eql(['Tab 999', ['LIMIT_EXCEEDED']]);
});

it('many hundred surfaces all show, in order', async () => {
  const ids = times(1100, (index) => `s${index}`);
  const ui = await mount();
  await firstStep(
    ui,
    ids.map((surfaceId) => create({surfaceId})),
  );
  expect(ui.view.children.length).to.be.below(1100);
  await ui.view.whenSettled();
  expect([...ui.view.children].map(({surface}) => surface.id)).to.eql(ids);
});
