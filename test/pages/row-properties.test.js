// Whatever the agent does to a list, a key goes to the item that has the focus, and an action sends what showed.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {jsonLines, write} from '../support/messages.js';
import {ledger, rowsOf} from '../support/rows.js';
import {show, startSite} from '../support/site.js';

const site = await startSite();
after(() => site.close());

const position = fc.nat(20);
const change = fc.record({
  kind: fc.constantFrom('insert', 'remove', 'reorder', 'resend'),
  at: position,
  delivery: fc.constantFrom('whole', 'streamed', 'cut'),
  share: fc.integer({min: 30, max: 99}),
});
const step = fc.oneof(
  {arbitrary: change, weight: 4},
  {arbitrary: fc.record({kind: fc.constant('type')}), weight: 4},
  {arbitrary: fc.record({kind: fc.constantFrom('focus', 'pay', 'drop'), at: position}), weight: 3},
  {arbitrary: fc.record({kind: fc.constantFrom('agree', 'finish')}), weight: 2},
);

/** Runs in the page: the rows as the user sees them. */
function look() {
  const view = document.querySelector('a2ui-view');
  const inside = (row, id) => row.querySelector(`[data-a2ui-id=${id}]`).shadowRoot;
  return {
    rows: [...view.querySelectorAll('[data-a2ui-id=row]')].map((row) => ({
      id: inside(row, 'note').querySelector('label').textContent.trim(),
      sum: Number(inside(row, 'sum').textContent),
      note: inside(row, 'note').querySelector('input').value,
      hasFocus: !!inside(row, 'note').activeElement?.matches('input'),
      isAsking: !!inside(row, 'drop').querySelector('dialog[open]'),
    })),
    data: view.getData('s', '/rows'),
    actions: window.actions.splice(0),
  };
}

const CHANGES = {
  insert: (rows, at, count) =>
    rows.toSpliced(at % (rows.length + 1), 0, ...rowsOf([`new${count}`])),
  remove: (rows, at) => (rows.length > 1 ? rows.toSpliced(at % rows.length, 1) : rows),
  reorder: (rows, at) => [
    ...rows.slice(at % rows.length),
    ...rows.slice(0, at % rows.length).reverse(),
  ],
  resend: (rows, _, count) => rows.map((row) => ({...row, sum: 1000 + count})),
};

/** One user and one agent on a page. It knows what has been typed into each item. */
class Visit {
  notes = {};
  /** The item whose field the user last clicked, for as long as that is there. */
  focus;
  /** What showed when the open question was asked. */
  question;
  /** The rest of a message that is being streamed. */
  rest;
  count = 0;
  seen = {typed: 0, typedInStream: 0, paid: 0, agreed: 0, withdrawn: 0};

  constructor(page) {
    this.page = page;
  }

  async call(method, argument) {
    await this.page.evaluate(
      async ([method, argument]) => {
        const view = document.querySelector('a2ui-view');
        view[method]?.(argument);
        await view.whenSettled();
      },
      [method, argument],
    );
  }

  /** Holds the screen against what the user has done. */
  async check(expectedActions = []) {
    await this.call('settle');
    const {rows, data, actions} = await this.page.evaluate(look);
    this.rows = rows;
    this.data = data;
    const isThere = (id) => rows.some((row) => row.id === id);
    if (!isThere(this.focus)) this.focus = undefined;
    if (this.question && !isThere(this.question.id)) {
      this.question = undefined;
      this.seen.withdrawn++;
    }
    const idsWhere = (key) => rows.filter((row) => row[key]).map(({id}) => id);
    const expected = rows.map(({id}) => [id, this.notes[id] ?? '']);
    assert.deepEqual(actions, expectedActions);
    assert.deepEqual(
      rows.map(({id, note}) => [id, note]),
      expected,
    );
    assert.deepEqual(
      // A row that is still being written, or was cut off, may have no note.
      data.map(({id, note = ''}) => [id, note]),
      expected,
    );
    assert.deepEqual(idsWhere('isAsking'), this.question ? [this.question.id] : []);
    if (this.focus) assert.deepEqual(idsWhere('hasFocus'), [this.focus]);
  }

  async finish() {
    if (this.rest === undefined) return;
    await this.call('write', this.rest);
    await this.call('end');
    this.rest = undefined;
    await this.check();
  }

  /** The agent knows the notes as they are when it begins to write. */
  async change({kind, at, delivery, share}) {
    await this.finish();
    const message = write('/rows', CHANGES[kind](this.data, at, ++this.count));
    if (delivery === 'whole') await this.call('push', message);
    else {
      const text = jsonLines([message]);
      const cut = Math.floor((text.length * share) / 100);
      await this.call('write', text.slice(0, cut));
      this.rest = delivery === 'cut' ? '' : text.slice(cut);
    }
    await this.check();
  }

  async type() {
    if (!this.focus) return;
    const key = String.fromCharCode(97 + (++this.count % 26));
    await this.page.keyboard.press(key);
    this.notes[this.focus] = (this.notes[this.focus] ?? '') + key;
    this.seen[this.rest === undefined ? 'typed' : 'typedInStream']++;
    await this.check();
  }

  async click({kind, at}) {
    if (this.question) return;
    const index = at % this.rows.length;
    const {id, sum, note} = this.rows[index];
    const target = kind === 'focus' ? 'input' : `[data-a2ui-id=${kind}] [part=button]`;
    await this.page.locator(target).nth(index).click({force: true});
    if (kind === 'focus') await this.page.keyboard.press('End');
    this.focus = kind === 'focus' ? id : undefined;
    if (kind === 'drop') this.question = {id, sum, note};
    if (kind === 'pay') this.seen.paid++;
    await this.check(kind === 'pay' ? [{name: 'pay', id, sum, note}] : []);
  }

  async agree() {
    const {question} = this;
    if (!question) return;
    await this.page.locator('[part=confirm]').click({force: true});
    await this.page.locator('dialog').waitFor({state: 'detached'});
    this.question = undefined;
    this.seen.agreed++;
    await this.check([{name: 'drop', ...question}]);
  }

  run(step) {
    if ('delivery' in step) return this.change(step);
    return 'at' in step ? this.click(step) : this[step.kind]();
  }
}

test('each key ends in the item that had the focus, and each action carries what was on screen', async () => {
  const page = await site.open(undefined, {viewport: {width: 400, height: 1600}});
  await page.evaluate(() => {
    window.actions = [];
    addEventListener('a2ui-action', ({detail}) =>
      window.actions.push({name: detail.name, ...detail.context}),
    );
  });
  const seen = {};
  const property = fc.asyncProperty(
    fc.array(step, {minLength: 12, maxLength: 24}),
    async (steps) => {
      await show(page, ledger(rowsOf('ABC')));
      const visit = new Visit(page);
      await visit.check();
      for (const each of [{kind: 'focus', at: 1}, ...steps, {kind: 'finish'}])
        await visit.run(each);
      for (const [name, count] of Object.entries(visit.seen))
        seen[name] = (seen[name] ?? 0) + count;
    },
  );
  await fc.assert(property, {seed: 7, numRuns: Number(process.env.RUNS ?? 25), endOnFailure: true});
  // The runs have met each kind of case.
  assert.deepEqual(
    Object.keys(seen).filter((name) => !seen[name]),
    [],
  );
  assert.deepEqual(page.errors, []);
});
