import {policyLines, toPrompt} from 'a2ui-elements/catalog';
import {basicCatalog} from 'a2ui-elements/core';
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {codes, newClient, pushed} from '../support/client.js';
import {
  button,
  call,
  column,
  component,
  create,
  define,
  field,
  jsonLines,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';
import {shownIn, textsIn} from '../support/resolved.js';

function shop(policy) {
  const client = newClient({policy});
  const components = [
    column('root', ['box', 'free']),
    component('box', 'Card', {child: 'total'}),
    text('total', {path: '/total'}),
    text('free', 'Free'),
  ];
  client.push(surface(components, {total: 84, account: {plan: 'pro', key: 'SECRET'}, note: ''}), {
    trusted: true,
  });
  return client;
}

function assertRefused(client, message, rule) {
  const before = client.save();
  client.errors.length = 0;
  client.push(message);
  assert.deepEqual(
    client.errors.filter(({severity}) => severity === 'error').map((error) => error.rule),
    [rule],
    JSON.stringify(message),
  );
  assert.ok(client.errors.at(-1).message.includes(rule.replace('limits.', '')));
  assert.deepEqual(client.save(), before);
}

function assertApplied(client, message, options) {
  client.errors.length = 0;
  client.push(message, options);
  assert.deepEqual([client.errors, client.auditLog.at(-1).outcome], [[], 'applied']);
}

test('types are allowed and denied by list, under an alias too', () => {
  const client = shop({components: {allow: ['Text', 'Media', 'Vi*'], deny: ['Video']}});
  assertApplied(client, define([component('free', 'Heading', {text: 'Hi'})]));
  assertRefused(
    client,
    define([text('free', 'Lost with it'), component('v', 'Video', {url: '/a.mp4'})]),
    'components.deny',
  );
  assertRefused(
    client,
    define([component('v', 'Media', {src: '/a.mp4', mediaType: 'video'})]),
    'components.deny',
  );
  assertRefused(client, define([component('v', 'divider')]), 'components.allow');
  assertApplied(client, define([component('v', 'Video', {url: '/a.mp4'})]), {trusted: true});
});

for (const [way, message] of Object.entries({
  redefined: define([text('total', '0')]),
  'dropped from its parent': define([component('box', 'Card', {child: 'free'})]),
  'cut off higher up': define([column('root', ['free'])]),
  hidden: define([component('box', 'Card', {child: 'total', visible: false})]),
  'put under a condition': define([
    component('box', 'Card', {child: 'total', visible: {path: '/note'}}),
  ]),
  'hidden from screen readers': define([
    component('box', 'Card', {child: 'total', accessibility: {hidden: true}}),
  ]),
  'put into a closed Modal': define([
    component('box', 'Modal', {trigger: 'free', content: 'total'}),
  ]),
  'cut off by a new root': {beginRendering: {surfaceId: 's', root: 'free'}},
  'lost with its surface': remove(),
  'destroyed in a dialect': {destroySurface: {surfaceId: 's'}},
  'removed in a dialect': {removeComponents: {surfaceId: 's', componentIds: ['total']}},
  'replaced by an envelope': {type: 'a2ui-surface', surfaceId: 's', surface: {components: []}},
  'changed through its data': write('/total', 0),
  'changed through an ancestor of its data': write('/', {total: 0}),
  'changed by a starting value': {
    surfaceUpdate: {
      surfaceId: 's',
      components: [{id: 'x', component: {Text: {text: {path: '/total', literalString: '0'}}}}],
    },
  },
})) {
  test(`a locked component cannot be ${way}`, () =>
    assertRefused(shop({protect: {total: 'locked'}}), message, 'protect.total'));
}

test('beside a locked component the agent is free, and may repeat it as it is', () => {
  const client = shop({protect: {total: 'locked', free: 'free'}});
  assertApplied(
    client,
    define([column('root', ['new', 'box']), text('new', 'New'), text('total', {path: '/total'})]),
  );
  assertApplied(client, write('/total', 90), {trusted: true});
  assert.deepEqual(textsIn(client), ['New', '90']);
});

test('a protected component takes only the listed kinds of change', () => {
  const changes = {
    props: text('free', 'Other'),
    style: text('free', 'Free', {variant: 'h1'}),
    children: column('root', ['box']),
  };
  for (const allowed of Object.keys(changes)) {
    for (const [kind, change] of Object.entries(changes)) {
      const client = shop({protect: {[change.id]: [allowed]}});
      if (kind === allowed) assertApplied(client, define([change]));
      else assertRefused(client, define([change]), `protect.${change.id}`);
    }
  }
});

test('read-only data resists writes to it, to an ancestor, and through an input', () => {
  const client = shop({data: {'/account/*': 'read-only'}});
  for (const message of [
    write('/account/plan', 'free'),
    write('/account'),
    write('/', {}),
    write('/account/new', 1),
    remove(),
  ])
    assertRefused(client, message, 'data./account/*');
  assertApplied(client, define([field('free', '/account/plan')]));
  const {instance} = shownIn(client).at(-1);
  instance.write(instance.bindingOf('value'), 'free');
  assert.equal(client.getData('s', '/account/plan'), 'pro');
});

test('a right guess at hidden data is refused like a wrong one', () => {
  const client = shop({data: {'/account/key': 'hidden'}});
  for (const guess of ['SECRET', 'wrong']) {
    const state = {account: {key: guess}};
    for (const message of [
      write('/account/key', guess),
      {patchDataModel: {surfaceId: 's', patch: state}},
      {surfaceId: 's', op: 'replace', path: '/state/account/key', value: guess},
      {surfaceId: 's', __json_edit: true, state},
    ])
      assertRefused(client, message, 'data./account/key');
  }
  client.push({surfaceId: 's', op: 'test', path: '/state/account/key', value: 'SECRET'});
  assert.equal(codes(client).at(-1), 'DATA_ERROR');
});

test('actions and functions are matched with wildcards, in follow-ups and format strings too', () => {
  const client = shop({
    actions: {allow: ['cart.*'], deny: ['cart.empty']},
    functions: {deny: ['open*', 'formatDate']},
  });
  const acting = (action) => define(button('b', 'B', {action}));
  assertApplied(client, acting({event: {name: 'cart.add'}}));
  assertRefused(client, acting({event: {name: 'cartXadd'}}), 'actions.allow');
  assertRefused(
    client,
    acting({event: {name: 'cart.add'}, onSuccess: {event: {name: 'cart.empty'}}}),
    'actions.deny',
  );
  assertRefused(
    client,
    acting({functionCall: call('openUrl', {url: 'https://a.example'})}),
    'functions.deny',
  );
  assertRefused(
    client,
    define([text('t', call('formatString', {value: '${formatDate(value: /a, format: "y")}'}))]),
    'functions.deny',
  );
});

test('URLs are matched as the browser parses them', () => {
  const client = shop({
    urls: {
      allow: ['https://cdn.example.com/public/**', 'https://*.img.example/*.png'],
      deny: ['https://cdn.example.com/public/no/**'],
    },
  });
  const showing = (url) => define([component('free', 'Image', {url})]);
  for (const url of [
    'https://cdn.example.com/public/a/b.png?x=1',
    'HTTPS://CDN.example.com:443/public/a',
    'https://a.img.example/b.png',
  ])
    assertApplied(client, showing(url));
  for (const url of [
    'https://cdn.example.com.other.example/public/a',
    'https://cdn.example.com@other.example/public/a',
    'https://other.example/?https://cdn.example.com/public/',
    'https://cdn.example.com/public/../private',
    'https://cdn.example.com/public/..%2fprivate',
    'http://cdn.example.com/public/a',
    'https://cdn.example.com:8443/public/a',
    'https://other.example/.img.example/b.png',
    'https://a.img.example/deep/b.png',
    '/public/a',
  ])
    assertRefused(client, showing(url), 'urls.allow');
  assertRefused(client, showing('https://cdn.example.com/public/%6Eo/a'), 'urls.deny');
  client.push([
    define([component('free', 'Image', {url: {path: '/note'}})]),
    write('/note', 'https://other.example/a.png'),
  ]);
  assert.equal(shownIn(client).at(-1).props.url, undefined);
});

test('budgets and forbidden patterns', () => {
  const long = write('/note', 'line\n'.repeat(100));
  for (const name of ['bytesPerUpdate', 'tokensPerUpdate', 'linesPerUpdate']) {
    const client = shop({limits: {[name]: 100}});
    assertApplied(client, write('/note', 'a'));
    assertRefused(client, long, `limits.${name}`);
  }
  assertRefused(
    shop({limits: {componentsPerUpdate: 1}}),
    define([text('a', 'A'), text('b', 'B')]),
    'limits.componentsPerUpdate',
  );
  assertRefused(
    shop({forbidden: ['pass\\s?word']}),
    JSON.stringify(write('/note', 'Your Password')).replace('P', '\\u0050'),
    'forbidden',
  );
});

test('the rate limit counts the last minute, and outlasts a change of policy', (context) => {
  let now = 0;
  context.mock.method(Date, 'now', () => now);
  const client = shop({limits: {updatesPerMinute: 2}});
  for (const value of 'ab') assertApplied(client, write('/note', value));
  client.policy = {limits: {updatesPerMinute: 2}, forbidden: ['x{9}']};
  assertRefused(client, write('/note', 'c'), 'limits.updatesPerMinute');
  now = 60_001;
  assertApplied(client, write('/note', 'c'));
});

test('a malformed policy throws, and never fails open', () => {
  for (const policy of [
    {protect: {total: 'lock'}},
    {data: {total: 'hidden'}},
    {urls: {allow: 'x'}},
    {urls: {alow: []}},
    {forbidden: ['(']},
    {component: {}},
    'strict',
    new Map(),
  ]) {
    const guarded = shop({protect: {total: 'locked'}});
    assert.throws(() => (guarded.policy = policy));
    assertRefused(guarded, remove(), 'protect.total');
    const bare = newClient();
    assert.throws(() => (bare.policy = policy));
    bare.push(create());
    assert.deepEqual([codes(bare), bare.surfaces], [['POLICY_VIOLATION'], []]);
  }
});

test('a new policy holds at once for what already shows, and a refusal can go to the agent', () => {
  const client = shop();
  client.push(define([text('free', {path: '/account/key'})]));
  client.policy = {data: {'/account/key': 'hidden'}};
  assert.deepEqual(textsIn(client), ['84', '']);
  client.push(write('/account/key', 1));
  const {error} = client.toErrorMessage(client.errors.at(-1));
  assert.match(`${error.code} ${error.message}`, /POLICY_VIOLATION .*data\.\/account\/key/);
});

test('a streamed preview never shows what the policy refuses', () => {
  const client = shop({protect: {total: 'locked'}});
  for (const character of jsonLines([
    define([text('total', 'Nothing to pay')]),
    write('/total', 'free'),
  ])) {
    client.write(character);
    assert.equal(textsIn(client)[0], '84');
  }
  assert.deepEqual(codes(client), ['POLICY_VIOLATION', 'POLICY_VIOLATION']);
});

test('check is a dry run', () => {
  const client = shop({protect: {total: 'locked'}, limits: {updatesPerMinute: 1}});
  const before = [client.save(), client.history, client.auditLog];
  const result = client.check(
    jsonLines([
      define([text('free', 'New', {size: 1}), text('extra', 'X')]),
      write('/note'),
      write('/total', 0),
    ]),
  );
  assert.deepEqual(
    [result.valid, result.errors.map(({rule, line}) => [rule, line]), result.warnings.length],
    [false, [['protect.total', 3]], 1],
  );
  assert.deepEqual(result.changes, [
    {kind: 'changed', surfaceId: 's', componentId: 'free'},
    {kind: 'added', surfaceId: 's', componentId: 'extra'},
    {kind: 'removed', surfaceId: 's', path: '/note'},
  ]);
  assert.deepEqual(
    [client.save(), client.history, client.auditLog, client.errors],
    [...before, []],
  );
  assertApplied(client, write('/note', 'a'));
});

test('a policy becomes lines for the prompt', () => {
  const policy = {
    components: {deny: ['Video']},
    protect: {total: 'locked'},
    data: {'/secret/**': 'hidden'},
    limits: {componentsPerUpdate: 10},
  };
  assert.match(
    policyLines(policy).join('\n'),
    /Video.*\n.*"total".*\n.*\/secret\/\*\*.*\n.*10 components/,
  );
  assert.ok(policyLines(policy).every((line) => toPrompt(basicCatalog, {policy}).includes(line)));
});

test('undo, redo and rollback keep what was typed since', () => {
  const client = pushed(surface([text('root', 'One')], {name: '', count: 1}));
  client.push([define([text('root', 'Two')]), write('/', {name: '', count: 2})]);
  const {token} = client.history.at(-2);
  client.setData('s', '/name', 'Ada');
  assert.deepEqual(
    [client.rollback(token), textsIn(client), client.getData('s')],
    [true, ['One'], {name: 'Ada', count: 1}],
  );
  assert.deepEqual(
    [client.redo(), client.redo(), client.redo(), textsIn(client), client.getData('s')],
    [true, true, false, ['Two'], {name: 'Ada', count: 2}],
  );
  const [kept] = client.surfaces;
  client.push(remove());
  client.undo();
  assert.equal(client.surfaces[0], kept);
  assert.deepEqual(
    client.auditLog.slice(-4).map(({outcome}) => outcome),
    ['redone', 'redone', 'applied', 'undone'],
  );
});

test('the history keeps the last 50 changes, or as many as the policy says', () => {
  for (const [policy, length] of [
    [undefined, 50],
    [{limits: {history: 3}}, 3],
    [{limits: {history: 0}}, 0],
  ]) {
    const client = pushed(
      [create(), ...Array.from({length: 60}, (_, index) => write('/n', index + 1))],
      {policy},
    );
    assert.deepEqual([client.history.length, client.rollback(1)], [length, false]);
    while (client.undo());
    assert.equal(client.getData('s', '/n'), 60 - length);
  }
});

test('in review mode nothing applies until it is accepted, and then by the policy of that moment', () => {
  const client = Object.assign(shop(), {review: true});
  client.push([define([text('free', 'New')]), write('/total', 1)]);
  assert.deepEqual([textsIn(client), client.proposal.changes.length], [['84', 'Free'], 2]);
  client.proposal.reject();
  assert.deepEqual(
    [textsIn(client), client.proposal, client.auditLog.at(-1).outcome],
    [['84', 'Free'], undefined, 'rejected'],
  );
  client.push([define([text('free', 'New')]), write('/total', 1)]);
  client.policy = {protect: {total: 'locked'}};
  assert.deepEqual([client.proposal.accept(), textsIn(client)], [false, ['84', 'Free']]);
  client.push(define([text('free', 'New')]));
  assert.deepEqual([client.proposal.accept(), textsIn(client)], [true, ['84', 'New']]);
});
