import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {after, test} from 'node:test';
import {launchChromium} from '../../scripts/find-browser.js';
import {openChat, violationsIn} from '../support/chat-page.js';
import {block, gate, until} from '../support/route.js';

const browser = await launchChromium();
after(() => browser.close());

const open = (t, ...args) => openChat(t, browser, ...args);
const FORM = block(
  'surface("f")',
  '$/name = ""',
  '$/state = "Fresh"',
  'title = Text("Old title")',
  'root = Column([title, Text($/state), TextField("Name", $/name)])',
);

test('a starter sends its prompt, and slots and labels take the place of ours', async (t) => {
  const chat = await open(t, ['**Hallo.**'], {
    attributes: `feedback starters='["Plan", {"label": "Short", "prompt": "The long prompt"}]'`,
    inside: ['header', 'empty', 'prompt-actions', 'reply-actions']
      .map((name) => `<p slot="${name}">My ${name}</p>`)
      .join(''),
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  for (const name of ['header', 'empty', 'prompt-actions']) await chat.see(`My ${name}`);
  await chat.page.evaluate(() => {
    window.chat.labels = {copy: 'Kopieren', good: 'Gut'};
    window.heard = [];
    addEventListener('a2ui-feedback', ({detail}) => window.heard.push(detail));
  });
  await chat.button('Short').press('Enter');
  await chat.see('My reply-actions');
  assert.equal(await chat.page.getByText('My empty').isVisible(), false);
  await chat.button('Kopieren').press('Enter');
  await chat.button('Copied').waitFor();
  assert.equal(await chat.page.evaluate('navigator.clipboard.readText()'), '**Hallo.**');
  await chat.button('Gut').press('Enter');
  await chat.button('Gut').press('Enter');
  const about = {turnId: chat.reports[0].turnId, prompt: 'The long prompt', text: '**Hallo.**'};
  assert.deepEqual(await chat.page.evaluate('heard'), [
    {...about, rating: 'up'},
    {...about, rating: undefined},
  ]);
  assert.deepEqual(await violationsIn(chat.page), []);
});

test('Regenerate and editing take back what the old reply did, and keep what was typed', async (t) => {
  const changes = `Changed.\n${block('surface("f", update=true)', '$/state = "Stale"', 'title = Text("New title")', 'surface("g")', 'root = Text("Extra")')}`;
  const chat = await open(t, [
    FORM,
    changes,
    block('surface("f")', 'root = Text("Replaced")'),
    'Third try.',
  ]);
  for (const prompt of ['One', 'Two'])
    await chat.page.evaluate((it) => window.chat.send(it), prompt);
  await chat.page.getByLabel('Name').fill('Ada');
  await chat.button('Regenerate').press('Enter');
  await chat.see('Replaced');
  await chat.idle();
  assert.deepEqual(await chat.log(), ['One', '[f, read-only]', 'Two', '[f]']);
  await chat.page.evaluate('chat.load(chat.save())');
  await chat.button('Edit').press('Enter');
  await chat.page.keyboard.type(', again');
  await chat.page.keyboard.press('Enter');
  await chat.see('Third try.');
  assert.deepEqual(await chat.log(), ['One', '[f]', 'Two, again', 'Third try.']);
  assert.deepEqual(chat.told(), ['One', FORM, 'Two, again']);
  for (const words of ['Old title', 'Fresh']) await chat.see(words);
  await chat.page.getByLabel('Name').press('End');
  await chat.page.keyboard.type(' L');
  assert.deepEqual(await chat.page.evaluate('chat.view.getData("f")'), {
    name: 'Ada L',
    state: 'Fresh',
  });
});

/** Makes the chat's agent a function in the page, which gets the link and each turn. */
const answerWith = (page, reply) =>
  page.evaluate(
    `window.turns = []; chat.transport = {send: async (turn, link) => (turns.push(turn), (${reply})(link, turn))}; 0`,
  );

test('files come by button, paste and drop, and those that cannot are named', async (t) => {
  const chat = await open(t, [], {attributes: 'attachments="image/*,.txt"'});
  await answerWith(chat.page, (link) => link.say('Seen.'));
  const chooser = chat.page.waitForEvent('filechooser');
  await chat.button('Attach files').press('Enter');
  await (await chooser).setFiles({name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('A')});
  await chat.box.evaluate((box) => {
    const carrying = (...files) => {
      const data = new DataTransfer();
      for (const [name, type, size] of files)
        data.items.add(new File([new Uint8Array(size)], name, {type}));
      return data;
    };
    const init = {bubbles: true, cancelable: true};
    box.dispatchEvent(
      new ClipboardEvent('paste', {...init, clipboardData: carrying(['b.png', 'image/png', 1])}),
    );
    const dropped = carrying(
      ['c.txt', 'text/plain', 1],
      ['d.exe', '', 1],
      ['e.png', 'image/png', 1e7],
    );
    box.dispatchEvent(new DragEvent('drop', {...init, dataTransfer: dropped}));
  });
  await chat.see(/d\.exe is not a kind of file.*e\.png is too large/);
  await chat.button('Remove c.txt').press('Enter');
  await chat.box.press('Enter');
  await chat.see('Seen.');
  assert.deepEqual((await chat.page.evaluate('turns'))[0].attachments, [
    {name: 'a.txt', type: 'text/plain', url: 'data:text/plain;base64,QQ=='},
    {name: 'b.png', type: 'image/png', url: 'data:image/png;base64,AA=='},
  ]);
  assert.equal(await chat.part('log').locator('[part=attachment]').count(), 2);
});

test('reasoning is folded away, tools show as they run, and an approval goes back', async (t) => {
  const chat = await open(t, []);
  await answerWith(chat.page, async (link, {approvals}) => {
    if (approvals)
      return link.take({kind: 'result', id: 'p', output: 'ok'}, {kind: 'text', text: 'Paid.'});
    link.take(
      {kind: 'reasoning', text: 'Let me think.'},
      {kind: 'call', id: 'f', name: 'find', input: {q: 1}},
    );
    await new Promise((resolve) => (window.goOn = resolve));
    link.take(
      {kind: 'result', id: 'f', output: 3},
      {kind: 'call', id: 'p', name: 'pay', input: {amount: 12}},
      {
        kind: 'pause',
        words: 'Waiting.',
        questions: [
          {id: 'q1', callId: 'p'},
          {id: 'q2', words: 'Mail it too?'},
        ],
      },
    );
  });
  await chat.page.evaluate(() => {
    window.heard = [];
    addEventListener('a2ui-tool', ({detail}) => window.heard.push(`${detail.id} ${detail.state}`));
  });
  await chat.say('Pay');
  await chat.see('Running find…');
  assert.equal(await chat.page.getByText('Let me think.').isVisible(), false);
  await chat.page.getByText('Reasoning').press('Enter');
  await chat.see('Let me think.');
  await chat.page.evaluate('goOn()');
  await chat.see('Used find');
  await chat.idle();
  assert.deepEqual(await violationsIn(chat.page), []);
  await chat.page.evaluate('chat.load(chat.save())');
  await chat.see('"amount": 12');
  await chat.button('Approve').first().press('Enter');
  await chat.button('Decline').press('Enter');
  for (const words of ['Paid.', 'Used pay', 'Declined: Mail it too?']) await chat.see(words);
  assert.deepEqual((await chat.page.evaluate('turns'))[1].approvals, [
    {id: 'q1', approved: true},
    {id: 'q2', approved: false},
  ]);
  assert.deepEqual(await chat.page.evaluate('heard'), [
    'f running',
    'f done',
    'p running',
    'p asking',
    'q2 asking',
    'p done',
  ]);
});

const PERSIST = {attributes: 'persist="ada"'};
const stored = (page, words) =>
  until(() =>
    page.evaluate(async (words) => {
      const done = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('a2ui-chat'));
      return (await done(database.transaction('threads').objectStore('threads').getAll()))
        .join()
        .includes(words);
    }, words),
  );

test('threads are kept, listed, opened and deleted, by keyboard', async (t) => {
  const chat = await open(t, [FORM, 'Other reply.', 'Going on.'], PERSIST);
  await chat.say('First chat');
  await chat.page.getByLabel('Name').fill('Ada');
  await chat.button('New chat').press('Enter');
  await chat.page.getByLabel('Name').waitFor({state: 'detached'});
  await chat.say('Second chat');
  await stored(chat.page, 'Other reply.');
  // The list is written after the thread.
  await chat.part('thread-bar').getByText('Second chat').waitFor();
  assert.deepEqual(chat.told(), ['Second chat']);
  await chat.page.reload();
  await chat.see('Other reply.');
  await chat.button('Chats').press('Enter');
  assert.deepEqual(await violationsIn(chat.page), []);
  await chat.button('Delete Second chat').press('Enter');
  await chat.button('Delete for good').press('Enter');
  await chat.button('Second chat').waitFor({state: 'detached'});
  await chat.button('First chat').press('Enter');
  assert.equal(await chat.page.getByLabel('Name').inputValue(), 'Ada');
  await chat.say('More');
  await chat.see('Going on.');
  assert.deepEqual(chat.told(), ['First chat', FORM, 'More']);
});

test('after a reload in mid-reply, the model knows all that the log shows', async (t) => {
  const chat = await open(t, [['Half of it', gate()], 'The rest.'], {
    attributes: 'persist="ada" prompt="One"',
  });
  await stored(chat.page, 'Half of it');
  await chat.page.reload();
  await chat.button('Retry').waitFor();
  await chat.say('Go on');
  await chat.see('The rest.');
  assert.deepEqual(await chat.log(), ['One', 'Half of it', 'Go on', 'The rest.']);
  assert.match(chat.told().join('|'), /^One\|Half of it[^|]*\|Go on$/);
});

test('two tabs follow each other, and lose nothing when both go on at once', async (t) => {
  const both = gate();
  const chat = await open(
    t,
    (messages) => [messages.length > 4 ? both : '', `Reply to ${messages.at(-1).content}.`],
    PERSIST,
  );
  await chat.say('One');
  await stored(chat.page, 'Reply to One.');
  const other = await chat.newTab();
  await other.see('Reply to One.');
  await other.say('Two');
  await chat.see('Reply to Two.');
  await until(
    async () =>
      (await Promise.all([chat, other].map(({part}) => part('retry').count()))).join() === '0,0',
  );
  await Promise.all([chat.say('Left'), other.say('Right')]);
  both.open();
  for (const words of ['Reply to Left.', 'Reply to Right.']) await stored(chat.page, words);
  await chat.button('Chats').click();
  await until(async () => (await chat.part('thread').count()) === 2);
});

test("a host's store that is full is told of, and gets all once it has room", async (t) => {
  const chat = await open(t, ['First.', 'Second.']);
  await chat.page.evaluate(() => {
    window.kept = new Map();
    const set = (key, value) => {
      if (!window.hasRoom) throw new DOMException('Full', 'QuotaExceededError');
      window.kept.set(key, value);
    };
    const store = {
      get: (key) => window.kept.get(key),
      set,
      delete: (key) => window.kept.delete(key),
    };
    Object.assign(window.chat, {persist: 'ada', store});
  });
  await chat.say('One');
  await chat.see('This chat could not be saved.');
  await chat.see('First.');
  await chat.page.evaluate('hasRoom = true');
  await chat.say('Two');
  await chat.page.waitForFunction('/First.*Second/.test([...kept.values()])');
  await chat.page.getByText('This chat could not be saved.').waitFor({state: 'detached'});
  await chat.page.evaluate(() => (window.chat.persist = 'eve'));
  await chat.page.waitForFunction('!chat.conversation.entries.length');
  assert.equal(await chat.page.evaluate('kept.has("eve")'), false);
});

test('stored threads of format 1 open whole', async (t) => {
  const kept = JSON.parse(readFileSync('test/transports/threads-1.json', 'utf8'));
  const chat = await open(t, []);
  await chat.page.evaluate((kept) => {
    const store = new Map(Object.entries(kept).map(([key, value]) => [key, JSON.stringify(value)]));
    Object.assign(window.chat, {persist: 'ada', store, feedback: true});
  }, kept);
  for (const words of [
    'Old title',
    'Used find',
    'Reasoning',
    'a.txt',
    'Replaced',
    'The reply broke off.',
  ])
    await chat.see(words);
  await chat.button('Retry').waitFor();
  assert.equal(await chat.page.locator('[part=good][aria-pressed=true]').count(), 1);
  assert.deepEqual(
    await chat.page.evaluate('chat.save().turns'),
    Object.values(kept).find(({turns}) => turns).turns,
  );
});

test('the far end of a long chat gives up its styles, and has them again when it is needed', async (t) => {
  const chat = await open(t, [FORM, block('surface("f", update=true)', '$/state = "Changed"')]);
  const {page} = chat;
  await page.evaluate(async () => {
    const {chat} = window;
    await chat.send('A form');
    const saved = chat.save();
    for (let turn = 0; turn < 40; turn++) {
      saved.entries.push(
        {from: 'user', text: `Question ${turn}`},
        {from: 'agent', text: `Answer ${turn}`},
      );
    }
    await chat.load(saved);
  });
  const isStyled = () =>
    !!document.querySelector('[data-a2ui-id=title]').shadowRoot.adoptedStyleSheets.length;
  const untilStyled = (is) => page.waitForFunction(`(${isStyled})() === ${is}`);
  const height = () => chat.part('log').evaluate((log) => log.scrollHeight);
  await untilStyled(false);
  await chat.say('Change it');
  await chat.button('Show it').click();
  assert.equal(await page.evaluate(isStyled), true);
  await page.getByLabel('Name').fill('Ada');

  // The browser keeps what has the caret ready.
  await chat.box.click();
  const whole = await height();
  await chat.button('Go to the newest').click();
  await untilStyled(false);
  assert.equal(await height(), whole);
  await chat.part('log').press('Home');
  await untilStyled(true);
  assert.equal(await page.getByLabel('Name').inputValue(), 'Ada');
  await chat.part('log').press('End');
  await untilStyled(false);
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  assert.equal(await page.evaluate(isStyled), true);
});

test('a prompt that is sent while a slow store changes the thread goes to the new one', async (t) => {
  const chat = await open(t, ['First reply.', 'Other reply.']);
  await chat.page.evaluate(() => {
    const values = new Map();
    const written = new Promise((resolve) => (window.letWrite = resolve));
    const set = (...entry) => written.then(() => values.set(...entry));
    Object.assign(window.chat, {persist: 'ada', store: {get: (key) => values.get(key), set}});
  });
  await chat.say('One');
  await chat.see('First reply.');
  await chat.button('New chat').click();
  await chat.say('Two');
  await chat.page.evaluate('letWrite()');
  await chat.page.getByText('First reply.').waitFor({state: 'detached'});
  await chat.see('Other reply.');
  assert.deepEqual([await chat.log(), chat.told()], [['Two', 'Other reply.'], ['Two']]);
});
