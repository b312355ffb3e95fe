// What a chat does when things go wrong.
import assert from 'node:assert/strict';
import {after, test} from 'node:test';
import {launchChromium} from '../../scripts/find-browser.js';
import {openChat} from '../support/chat-page.js';
import {block, gate, until} from '../support/route.js';

const browser = await launchChromium();
after(() => browser.close());

const open = (t, ...args) => openChat(t, browser, ...args);
const breaksOff = (text) => [text, (response) => response.end()];
const form = (title) =>
  block(
    'surface("f")',
    '$/name = ""',
    `title = Text("${title}")`,
    'root = Column([title, TextField("Name", $/name), Button(Text("Go"), action=Event("go", {name: $/name}))])',
  );
const LONG = 'A line.\n\n'.repeat(30);
const inView = (locator) =>
  locator.evaluate(
    (it) =>
      it.getBoundingClientRect().top > 0 && it.getBoundingClientRect().bottom < innerHeight - 60,
  );

test('Retry repeats the press that failed, in the place of its partial text, and keeps the focus', async (t) => {
  const chat = await open(t, [
    form('Form'),
    breaksOff('Half a pro'),
    breaksOff('Half a tha'),
    'Thanks.',
  ]);
  await chat.say('One');
  await chat.say('Two');
  await chat.see("The model's reply broke off");
  await chat.page.getByLabel('Name').fill('Ada');
  await chat.button('Go').click();
  await chat.see('Half a tha');
  await chat.button('Retry').press('Enter');
  await chat.see('Thanks.');
  assert.deepEqual(await chat.log(), ['One', '[f]', 'Two', 'Half a pro', 'Thanks.']);
  assert.match(chat.told().at(-1), /action "go"[^]*Ada/);
  assert.equal(chat.told().filter((text) => /Ada|Half a tha/.test(text)).length, 1);
  assert.equal(await chat.focused(), 'prompt');
});

test('Retry survives a reload, and keeps what was typed into a form that was cut off', async (t) => {
  const cut = `<a2ui>\nsurface("f")\n$/name = ""\nroot = Column([TextField("Name", $/name), `;
  const typed = gate();
  const chat = await open(t, [
    [cut, typed, (response) => response.end()],
    `${cut}Text("Whole")])\n</a2ui>`,
  ]);
  await chat.say('One');
  await chat.page.getByLabel('Name').fill('Ada');
  typed.open();
  await chat.button('Retry').waitFor();
  const saved = await chat.page.evaluate('chat.save()');
  await chat.page.reload();
  await chat.page.evaluate((saved) => window.chat.load(saved), saved);
  await chat.button('Retry').click();
  await chat.see('Whole');
  assert.deepEqual([await chat.log(), chat.told()], [['One', '[f]'], ['One']]);
  assert.equal(await chat.page.getByLabel('Name').inputValue(), 'Ada');
});

test('a stall is told within 30 seconds, with Stop and Retry', async (t) => {
  const chat = await open(t, [['Hel', gate()], 'Hello.'], {
    before: (context) => context.clock.install(),
  });
  await chat.say('One');
  await chat.see('Hel');
  await chat.context.clock.fastForward(30_000);
  await chat.see('This is taking longer than usual.');
  await chat.button('Stop').waitFor();
  await chat.button('Retry').click();
  await chat.see('Hello.');
  await chat.idle();
  assert.deepEqual([await chat.log(), chat.told()], [['One', 'Hello.'], ['One']]);
  assert.equal((await chat.part('notice').innerText()).trim(), '');
});

test('each notice is true', async (t) => {
  const chat = await open(t, []);
  const CASES = [
    [(route) => route.abort(), 'The agent could not be reached.'],
    [(route) => route.fulfill({status: 502, body: ''}), 'The agent could not take this message.'],
    [(route) => route.fulfill({status: 429, body: 'Slow down.'}), 'Slow down.'],
    [(route) => route.fulfill({body: ' '}), 'The agent sent nothing that could be shown.'],
    [
      (route) => route.fulfill({body: '<a2ui>\nsurface("x", update=true)\na = Text("A")\n</a2ui>'}),
      'The agent sent nothing that could be shown.',
    ],
    [
      (route) => route.fulfill({body: block('root = Column([Text("A"), lost])')}),
      'A part of this reply could not be shown.',
    ],
  ];
  for (const [answer, words] of CASES) {
    await chat.page.route('**/agent', answer, {times: 1});
    await chat.page.evaluate('chat.send("Hi")');
    await chat.part('notice').getByText(words).waitFor();
    await chat.button('Retry').waitFor();
  }
});

test('a reply that the route has mended gets no notice', async (t) => {
  const chat = await open(
    t,
    [
      block('surface("s")', 'root = Column([Txt("A")])'),
      block('surface("s", update=true)', 'root = Column([Text("Mended")])'),
    ],
    {route: {repairRounds: 1}},
  );
  await chat.page.evaluate('chat.send("Hi")');
  await chat.see('Mended');
  assert.equal(await chat.page.evaluate('chat.conversation.notice'), undefined);
});

test('a handler that throws gets a notice', async (t) => {
  const chat = await open(t, [form('Form')]);
  await chat.page.evaluate(
    () => (window.chat.handlers = {go: () => Promise.reject(new Error('No'))}),
  );
  await chat.page.evaluate('chat.send("Hi")');
  await chat.button('Go').click();
  await chat.part('notice').getByText('That did not work.').waitFor();
  assert.equal(await chat.button('Retry').count(), 0);
});

test('a double click does not stop, a late Stop does not send, and nor does the Enter of an IME', async (t) => {
  const rest = gate();
  const chat = await open(t, [['Hel', rest, 'lo.']], {
    before: (context) => context.clock.setFixedTime(0),
  });
  await chat.box.fill('One');
  await chat.button('Send').dblclick();
  await chat.see('Hel');
  await chat.box.fill('Draft');
  await chat.page.evaluate(() => {
    const {conversation, shadowRoot} = window.chat;
    const pressLate = () => shadowRoot.querySelector('[part=send]').click();
    conversation.addEventListener(
      'change',
      () => conversation.busy || window.chat.updateComplete.then(pressLate),
    );
  });
  rest.open();
  await chat.see('Hello.');
  await chat.idle();
  await chat.box.dispatchEvent('keydown', {key: 'Enter', keyCode: 229});
  assert.deepEqual([await chat.log(), await chat.box.inputValue()], [['One', 'Hello.'], 'Draft']);
});

test('a prompt waits its turn, below a reply that waits for a download', async (t) => {
  const download = gate();
  const chat = await open(t, [`${block('root = Badge("New")')}\nThere.`, 'Second.'], {
    before: (context) =>
      context.route('**/a2ui-extended*', (route) => download.then(() => route.continue())),
  });
  await chat.say('One');
  await until(() => chat.reports.length);
  await chat.say('Two');
  await chat.see('Waiting for the reply to end');
  assert.equal(chat.model.requests.length, 1);
  download.open();
  await chat.see('Second.');
  assert.deepEqual(await chat.log(), ['One', '[default_surface]', 'There.', 'Two', 'Second.']);
  const tops = await Promise.all(
    ['New', 'Two'].map(
      async (text) => (await chat.page.getByText(text, {exact: true}).boundingBox()).y,
    ),
  );
  assert.ok(tops[0] < tops[1]);
});

test('an id that is created again is a new card, and the old one stays read-only, also when saved', async (t) => {
  const chat = await open(t, [form('Old'), form('New'), 'Thanks.']);
  await chat.page.evaluate('chat.send("One")');
  await chat.page.getByLabel('Name').fill('Ada');
  await chat.page.evaluate('chat.send("Two")');
  for (let loads = 0; loads < 2; loads++) {
    for (const title of ['Old', 'New']) await chat.see(title);
    assert.deepEqual(await chat.log(), ['One', '[f, read-only]', 'Two', '[f]']);
    const [old, fresh] = await chat.page.getByLabel('Name').all();
    assert.deepEqual([await old.inputValue(), await old.isEditable()], ['Ada', false]);
    assert.deepEqual([await fresh.inputValue(), await fresh.isEditable()], ['', true]);
    await chat.page.evaluate('chat.load(chat.save())');
  }
  await chat.button('Go').last().click();
  await chat.see('Thanks.');
});

test('a change out of view gets a link, and one in view gets none', async (t) => {
  const update = (title) => block('surface("f", update=true)', `title = Text("${title}")`);
  const chat = await open(t, [form('First'), update('Second'), LONG, update('Third')]);
  for (const prompt of ['One', 'Two'])
    await chat.page.evaluate((it) => window.chat.send(it), prompt);
  assert.equal(await chat.part('updated').count(), 0);
  await chat.page.evaluate('chat.send("Three")');
  await until(async () => !(await inView(chat.page.getByLabel('Name'))));
  await chat.page.evaluate('chat.send("Four")');
  await chat.button('Show it').last().click();
  await until(() => inView(chat.page.getByText('Third')));
});

test('the reply to a press comes into view, and the button and End lead back to the newest text', async (t) => {
  const chat = await open(t, [`${form('Form')}\n${LONG}Last line.`, 'Thanks.']);
  await chat.page.evaluate('chat.send("One")');
  await until(() => inView(chat.page.getByText('Last line.')));
  await chat.button('Go').click();
  await until(() => inView(chat.page.getByText('Thanks.')));
  for (const goBack of [
    () => chat.button('Go to the newest').click(),
    () => chat.part('log').press('End'),
  ]) {
    await chat.part('log').evaluate((log) => (log.scrollTop = 0));
    await chat.button('Go to the newest').waitFor();
    await goBack();
    await chat.button('Go to the newest').waitFor({state: 'detached'});
    assert.ok(await inView(chat.page.getByText('Thanks.')));
  }
});

test('it keeps its conversation out of the page, and reaches localhost while offline', async (t) => {
  const chat = await open(t, ['First.', 'Second.']);
  await chat.page.evaluate(async () => {
    const {chat} = window;
    await chat.send('One');
    chat.remove();
    await new Promise((resolve) => setTimeout(resolve));
    document.body.append(chat);
    Object.defineProperty(navigator, 'onLine', {value: false});
    await chat.send('Two');
  });
  await chat.see('First.');
  assert.deepEqual(chat.told(), ['One', 'First.', 'Two']);
});

test('a lone closing tag turns the text before it into reasoning, and takes its draft away', async (t) => {
  const rest = gate();
  const chat = await open(t, [form('Old'), [`Hmm.\n${form('Draft')}`, rest, '</think>No change.']]);
  await chat.say('One');
  await chat.see('Old');
  await chat.say('Two');
  await chat.see('Draft');
  rest.open();
  await chat.see('No change.');
  await chat.idle();
  assert.deepEqual(await chat.log(), ['One', '[f]', 'Two', 'Hmm.', 'No change.']);
  assert.equal(await chat.page.evaluate('chat.conversation.entries[3].kind'), 'reasoning');
  await chat.page.getByLabel('Name').fill('Ada');
  assert.equal((await chat.part('notice').innerText()).trim(), '');
});
