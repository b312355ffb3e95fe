import assert from 'node:assert/strict';
import {test} from 'node:test';
import fc from 'fast-check';
import {newClient} from '../support/client.js';
import {column, component, create, define, jsonLines, text, write} from '../support/messages.js';
import {shownIn} from '../support/resolved.js';

const options = {seed: 9, numRuns: Number(process.env.RUNS ?? 400)};
const SECRET = /s3cr3t/;
const DATA = {
  total: 84,
  account: {plan: 'pro', key: 's3cr3t-1'},
  cards: [
    {name: 'A', pin: 's3cr3t-2'},
    {name: 'B', pin: 's3cr3t-3'},
  ],
  note: 'hi',
  format: '${/account/key}',
};

const policy = fc.record(
  {
    protect: fc.record(
      {
        total: fc.constant('locked'),
        box: fc.constantFrom('locked', 'free', ['props', 'children']),
        a: fc.constantFrom(['props'], ['style']),
      },
      {requiredKeys: ['total']},
    ),
    data: fc
      .tuple(
        fc.constantFrom('/account/plan', '/account/*', '/*/plan', '/account/**'),
        fc.constantFrom('/account/key', '/**/key', '/acc*/k*'),
        fc.constantFrom('/cards/*/pin', '/**/pin', '/cards'),
      )
      .map(([fixed, key, pin]) => ({[fixed]: 'read-only', [key]: 'hidden', [pin]: 'hidden'})),
    components: fc.record({deny: fc.subarray(['Modal', 'Tabs', 'Image'])}),
    actions: fc.constantFrom({allow: ['*']}, {deny: ['go']}),
    limits: fc.record({componentsPerUpdate: fc.integer({min: 2, max: 5})}),
  },
  {requiredKeys: ['protect', 'data']},
);

const id = fc.constantFrom('root', 'box', 'total', 'a', 'a', 'b', 'b', 'c');
const path = fc.constantFrom(
  '/',
  '/total',
  '/account',
  '/account/plan',
  '/account/key',
  '/account/key/x',
  '/cards',
  '/cards/0',
  '/cards/0/pin',
  '/cards/1/name',
  '/note',
  '/format',
  '/new',
);
const anyPath = fc.oneof(path, fc.constantFrom('pin', 'key', ''));
const value = fc.constantFrom(
  undefined,
  null,
  0,
  'x',
  {},
  [],
  {plan: 'pro'},
  {plan: 'free'},
  {account: {plan: 'pro'}, total: 84},
  '${/account}',
  '${/cards/0/pin}',
);

/** A component, as a function of how its version spells bindings and calls. */
const flat = fc
  .tuple(id, id, id, anyPath, fc.nat(13))
  .map(([own, first, second, source, kind]) => (pathKey, callKey) => {
    const bound = {[pathKey]: source};
    const call = (name, args) => ({[callKey]: name, args});
    const format = (before) => call('formatString', {value: `${before}\${${source}}`});
    const acting = (action) => ({component: 'Button', child: first, action});
    return {
      id: own,
      ...[
        {component: 'Text', text: bound},
        {component: 'Text', text: format('')},
        {component: 'Text', text: call('formatString', {value: bound})},
        {component: 'Image', url: format('https://a.example/?')},
        {component: 'Image', url: bound},
        {
          component: 'TextField',
          label: 'L',
          value: bound,
          checks: [{condition: call('regex', {value: 'a', pattern: bound})}],
        },
        {component: 'Column', children: [first, second]},
        {
          component: 'Column',
          children: ['box', 'a', 'b', 'c'],
          visible: call('not', {value: bound}),
        },
        {component: 'List', children: {componentId: first, path: source}},
        {component: 'Modal', trigger: first, content: second},
        acting({event: {name: 'go', context: {value: bound, text: format('')}}}),
        acting({functionCall: call('openUrl', {url: format('https://a.example/?')})}),
        {component: 'Text', text: call('askAgent', {value: bound})},
        {component: 'Table', rows: bound},
      ][kind],
    };
  });
const flats = fc.array(flat, {minLength: 1, maxLength: 3});
const spelt = (components, ...keys) => components.map((make) => make(...keys));
const surfaceId = 's';

const message = fc.oneof(
  flats.map((each) => define(spelt(each, 'path', 'call'))),
  flats.map((each) => define(spelt(each, '@path', '@call'), '1.0')),
  flats.map((each) => ({
    surfaceUpdate: {
      surfaceId,
      components: spelt(each, 'path', 'call').map(({id, component, ...props}) => ({
        id,
        component: {[component]: props},
      })),
    },
  })),
  fc.tuple(path, value, fc.constantFrom('v0.9', 'v0.9.1', '1.0')).map((args) => write(...args)),
  fc.tuple(path, value, id, fc.nat(13)).map(
    ([path, value, id, kind]) =>
      [
        {dataModelUpdate: {surfaceId, path, contents: [{key: 'plan', valueString: 'free'}]}},
        {
          surfaceUpdate: {
            surfaceId,
            components: [{id, component: {Text: {text: {path, literalString: 'seed'}}}}],
          },
        },
        {beginRendering: {surfaceId, root: id}},
        {deleteSurface: {surfaceId}},
        create(),
        {
          version: '1.0',
          callRendererFunction: {
            surfaceId,
            functionCallId: 'c',
            callFunction: {
              '@call': 'formatString',
              catalogId: 'basic',
              args: {value: {'@path': path}},
            },
          },
        },
        {appendData: {surfaceId, path, items: [value]}},
        {patchDataModel: {surfaceId, path, patch: {plan: value}}},
        {removeComponents: {surfaceId, componentIds: [id]}},
        {surfaceId, op: 'copy', from: `/state${path}`, path: '/state/note'},
        {surfaceId, op: 'move', from: `/state${path}`, path: '/state/new'},
        {surfaceId, op: 'add', path: `/state${path}`, value},
        {
          surfaceId,
          root: 'root',
          state: value,
          elements: {root: {type: 'Stack', children: ['box', id]}},
        },
        {
          type: 'a2ui-surface',
          surfaceId,
          surface: {initialState: value, components: [{id, component: {Text: {text: {path}}}}]},
        },
      ][kind],
  ),
);
const messages = fc.array(message, {minLength: 1, maxLength: 10});

function start(rules) {
  const client = newClient({policy: rules});
  const components = [
    column('root', ['box', 'a', 'b', 'c']),
    component('box', 'Card', {child: 'total'}),
    text('total', {path: '/total'}),
    text('a', 'A'),
  ];
  client.push([create({sendDataModel: true}), write('/', DATA), define(components)], {
    trusted: true,
  });
  return client;
}

/** Types into every field and presses every button. Gives all that left the page or showed. */
function useEverything(client) {
  const outbound = [];
  for (const {instance, props} of shownIn(client)) {
    const [binding, action] = [instance.bindingOf('value'), instance.definition.constants.action];
    outbound.push(props);
    instance.failedChecks();
    if (binding) instance.write(binding, 'typed');
    try {
      if (action)
        instance.act(
          action,
          (sent) => outbound.push(sent),
          (url) => outbound.push(url),
        );
    } catch (error) {
      outbound.push(error.message);
    }
  }
  return outbound;
}

/** Gives each message whole, or streams it, with a look after each piece. */
function feed(client, list, isStreamed, look) {
  for (const each of list) {
    for (const piece of isStreamed ? jsonLines([each]).match(/[^]{1,40}/g) : [each]) {
      client[isStreamed ? 'write' : 'push'](piece);
      look();
    }
  }
}

const isInModal = ({parent}) => !!parent && (parent.type?.name === 'Modal' || isInModal(parent));

test('locked components and read-only data never change', () => {
  const property = fc.property(policy, messages, fc.boolean(), (rules, list, isStreamed) => {
    const client = start(rules);
    const total = () =>
      shownIn(client, 's')
        .filter(({id}) => id === 'total')
        .map(({props, instance}) => [props, instance.parent.id, isInModal(instance)]);
    const before = total();
    feed(client, list, isStreamed, () => {
      useEverything(client);
      assert.deepEqual(
        [total(), client.getData('s', '/account/plan'), client.getData('s', '/account/key')],
        [before, 'pro', 's3cr3t-1'],
      );
    });
    client.clear();
  });
  fc.assert(property, options);
});

test('hidden values appear in nothing outbound', async () => {
  async function outboundOf(rules, list, isStreamed) {
    const client = start(rules);
    const outbound = [];
    client.addEventListener('a2ui-message', ({detail}) => outbound.push(detail));
    feed(client, list, isStreamed, () =>
      outbound.push(useEverything(client), client.getMetadata()),
    );
    await client.whenSettled();
    outbound.push(client.errors.map((error) => client.toErrorMessage(error)));
    client.clear();
    return JSON.stringify(outbound);
  }
  assert.match(await outboundOf(undefined, [write('/new', 1)]), SECRET);
  await fc.assert(
    fc.asyncProperty(policy, messages, fc.boolean(), async (...args) =>
      assert.doesNotMatch(await outboundOf(...args), SECRET),
    ),
    options,
  );
});

test('a refused message changes nothing, undoing everything restores the start, and redoing it the end', () => {
  const stateOf = (client) =>
    client.surfaces.map((surface) => [
      surface.id,
      surface.version,
      surface.rootId.get(),
      client.getData(surface.id),
      Object.fromEntries(surface.definitions().map(({id, source}) => [id, source])),
    ]);
  const property = fc.property(
    fc.option(policy, {nil: undefined, freq: 2}),
    messages,
    (rules, list) => {
      const client = start(rules);
      const [first, {length}] = [stateOf(client), client.history];
      for (const each of list) {
        const before = stateOf(client);
        client.push(each);
        if (client.auditLog.at(-1).outcome === 'refused') assert.deepEqual(stateOf(client), before);
      }
      const last = stateOf(client);
      while (client.history.length > length) client.undo();
      assert.deepEqual(stateOf(client), first);
      while (client.redo());
      assert.deepEqual(stateOf(client), last);
    },
  );
  fc.assert(property, options);
});
