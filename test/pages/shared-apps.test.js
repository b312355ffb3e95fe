// Replies that a model wrote, each worked through as its user would.
import assert from 'node:assert/strict';
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {after, before, describe, test} from 'node:test';
import {startSite} from '../support/site.js';

const FOLDER = '../shared/apps';
const money = (amount, currency) =>
  new Intl.NumberFormat('en', {style: 'currency', currency}).format(amount);
const sumOf = (rows) => rows.reduce((sum, {amount}) => sum + amount, 0);

let site;

async function open() {
  const page = await site.open();
  page.setDefaultTimeout(20_000);
  await page.evaluate(async () => {
    window.office = await import('/test/support/office.js');
    window.view = document.querySelector('a2ui-view');
    window.view.catalogs = [window.office.catalog];
    window.heard = {errors: [], actions: []};
    addEventListener('a2ui-error', ({detail}) => window.heard.errors.push(detail));
    addEventListener('a2ui-action', ({detail: {name, context}}) =>
      window.heard.actions.push([name, context]),
    );
  });
  const shown = (locator) => locator.filter({visible: true});
  const role = (kind, name) => shown(page.getByRole(kind, {name, exact: true}));
  const component = (tag, hasText) => shown(page.locator(`a2ui-${tag}`, {hasText}));
  return {
    page,
    role,
    component,
    /** Streams a reply, as a model would. */
    receive: (name) =>
      page.evaluate(
        async (text) => {
          for (let at = 0; at < text.length; at += 60) {
            window.view.write(text.slice(at, at + 60));
            await new Promise((resolve) => setTimeout(resolve));
          }
          window.view.end();
          await window.view.whenSettled();
        },
        readFileSync(`${FOLDER}/${name}.txt`, 'utf8'),
      ),
    press: (name) => role('button', name).first().click(),
    agree: () => page.locator('[part=confirm]').click(),
    see: (text) => shown(page.getByText(text)).first().waitFor(),
    figure: (label, text) => component('metric', label).getByText(text, {exact: true}).waitFor(),
    host: (name) => page.evaluate((name) => window.office[name], name),
  };
}

/** Each gives the actions that the agent must have got. */
const USERS = {
  async todo({page, role, press, see}) {
    await page.getByLabel('New task').fill('Walk');
    await press('Add');
    await page.getByText('To do', {exact: true}).click({force: true});
    await role('checkbox', 'Pick up groceries').click();
    await see('2 of 4 done');
    await press('Delete Wrap the last presents');
    await press('Clear completed');
    await see('0 of 1 done');
    assert.deepEqual(await page.evaluate(() => window.view.getData('todo')), {
      new: '',
      view: 'open',
      tasks: [{title: 'Walk', done: false}],
    });
    return [];
  },

  async mortgage({role, page, see, figure}) {
    await figure('Monthly payment', '$2,275.44');
    await page.getByRole('slider', {name: 'Down payment'}).press('ArrowLeft');
    await see('Down payment: 19% ($85,500)');
    await see('lenders usually add mortgage insurance');
    await role('slider', 'Interest rate: 6.50%').press('Home');
    await figure('Monthly payment', '$1,012.50');
    await see('$364,500.00');
    return [];
  },

  async laptops({role, component, press, see}) {
    await see('Snapdragon X Elite');
    assert.ok(await role('button', 'Select a laptop to continue').isDisabled());
    await component('card', 'Dell XPS 13').getByRole('button').click();
    await press('Continue with Dell XPS 13');
    return [['laptopPicked', {name: 'Dell XPS 13', price: 1299}]];
  },

  async ticket({page, role, press, see}) {
    await page.getByRole('textbox', {name: 'Name'}).fill('Ada');
    await page.getByRole('textbox', {name: 'Email'}).fill('ada@');
    await press('Next');
    await see('Enter a valid email address');
    await page.keyboard.press('End');
    await page.keyboard.type('example.com');
    await press('Next');
    await page.getByRole('combobox', {name: 'Topic'}).selectOption('Billing');
    await page.getByRole('textbox', {name: 'Subject'}).fill('Charged twice');
    await page.getByRole('textbox', {name: 'What happened?'}).fill('Two debits.');
    await page.getByText("I can't work").click();
    await press('Back');
    await press('Next');
    await press('Next');
    await see('Two debits.');
    await press('Submit ticket');
    await see("I'll follow up in the chat about: Charged twice");
    assert.equal(await role('button', 'Submit ticket').count(), 0);
    const ticket = {name: 'Ada', email: 'ada@example.com', topic: 'Billing', priority: 'Urgent'};
    return [
      ['submitTicket', {ticket: {...ticket, subject: 'Charged twice', details: 'Two debits.'}}],
    ];
  },

  async 'expense-report'({page, role, press, see, figure}) {
    await figure('Total', '€136.40');
    await press('Add line');
    await see('Every line needs a date');
    await role('textbox', 'Description').last().fill('Hotel');
    await page.getByRole('combobox', {name: 'Category'}).last().selectOption('Lodging');
    await page.getByRole('spinbutton', {name: 'Amount'}).last().fill('120.1');
    await page.getByLabel('Date', {exact: true}).last().fill('2026-12-16');
    await press('Remove');
    await figure('Total', '€166.60');
    await press('Finish report');
    await see('Give the report a title');
    await page.getByRole('textbox', {name: 'Report title'}).fill('Munich');
    await press('Finish report');
    const lines = [
      {date: '2026-12-15', description: 'Client lunch', category: 'Meals', amount: 46.5},
      {date: '2026-12-16', description: 'Hotel', category: 'Lodging', amount: 120.1},
    ];
    return [['finishExpenseReport', {title: 'Munich', lines, total: 166.6}]];
  },

  async expenses({page, role, press, agree, see, figure, host, receive}) {
    const claims = await host('claims');
    await figure('Total', money(sumOf(claims), 'EUR'));
    await role('textbox', 'Search').fill('zoe');
    await figure('Total', money(claims[4321].amount, 'EUR'));
    await page.getByRole('row', {name: 'Zoë Marsh'}).getByRole('checkbox').click();
    await press('Approve selected');
    await see('Approve 1 claim?');
    await agree();
    await see('The selected claims were approved.');
    await see('No open claims match these filters.');
    assert.deepEqual(
      await host('claims'),
      claims.with(4321, {...claims[4321], status: 'approved'}),
    );
    await role('tab', 'All claims').click();
    await page.getByRole('row', {name: /Zoë Marsh .* approved/}).waitFor();

    await role('textbox', 'Search').fill('');
    await receive('expenses-edit');
    await see('By month, without travel');
    await figure('Total', money(sumOf(claims.filter((row) => row.category !== 'Travel')), 'EUR'));
    await role('switch', 'Leave out travel').click();
    await figure('Total', money(sumOf(claims), 'EUR'));
    return [];
  },

  async invoices({page, role, press, agree, see, figure, host}) {
    const overdue = async () => (await host('invoices')).filter((row) => row.status === 'overdue');
    await figure('Overdue', '$8,100.00');
    await role('textbox', 'Search').fill('INV-1005');
    await page.getByRole('row', {name: 'INV-1000'}).waitFor({state: 'hidden'});
    await press('Pay');
    await see('Pay $600.00 to Vendor 5?');
    await agree();
    await figure('Overdue', '$7,500.00');
    assert.equal(sumOf(await overdue()), 7500);
    await press('Pay all overdue ($7,500.00)');
    await agree();
    await see('Your overdue invoices were paid.');
    await figure('Overdue', '$0.00');
    assert.deepEqual(await overdue(), []);
    return [];
  },

  async 'plain-invoices'({page, role, press}) {
    await role('textbox', 'Search').fill('INV-1011');
    await page.getByText('INV-1013').waitFor({state: 'hidden'});
    await press('Pay');
    await press('Pay all overdue');
    await press('Pay $9,865.00');
    const ids = [1011, 1013, 1015, 1017, 1019, 1020].map((number) => `INV-${number}`);
    return [
      ['reviewPayment', {id: 'INV-1011', amount: 1240}],
      ['openedPayDialog', {}],
      ['payInvoices', {ids}],
    ];
  },
};

describe('the model-written apps', {skip: !existsSync(FOLDER)}, () => {
  before(async () => (site = await startSite()));
  after(() => site.close());

  const replies = (existsSync(FOLDER) ? readdirSync(FOLDER) : [])
    .filter((file) => file.endsWith('.txt') && !/-(prompt|edit)\./.test(file))
    .map((file) => file.replace('.txt', ''));

  for (const name of replies)
    test(`${name} runs as it stands`, async () => {
      const user = await open();
      await user.receive(name);
      const actions = (await USERS[name]?.(user)) ?? [];
      await user.page.evaluate(() => window.view.whenSettled());
      const heard = await user.page.evaluate(() => window.heard);
      assert.deepEqual([heard, user.page.errors], [{errors: [], actions}, []]);
      await user.page.close();
    });
});
