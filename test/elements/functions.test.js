import {expect} from 'chai';
import {mount} from '../support/dom.js';
import {
  define,
  button,
  call,
  column,
  component,
  field,
  oldSurface,
  surface,
  text,
  write,
} from '../support/messages.js';

const DATA = {
  name: 'Ada',
  on: true,
  list: [1, 2],
  flags: [true, 'false'],
  when: '2031-03-04T17:05:09-08:00',
  raw: '${/name}',
};
const absent = {path: '/absent'};
const when = {path: '/when'};
const format = (value) => call('formatString', {value});
const date = (pattern, value = when) => call('formatDate', {value, format: pattern});
const plural = (value) => call('pluralize', {value, zero: 'none', one: 'one', other: 'many'});

describe('functions', () => {
  for (const [expression, expected] of [
    [call('required', {value: false}), 'true'],
    [call('required', {value: []}), 'false'],
    [call('required', {value: absent}), 'false'],
    [call('regex', {value: 'ab1', pattern: '\\d'}), 'true'],
    [
      call('regex', {
        value: 'Passw0rd'.repeat(99),
        pattern: '^(?=.*[a-z])(?=.*\\d)(?!.*\\s).{8,}$',
      }),
      'true',
    ],
    [call('regex', {value: '078-05-1120', pattern: '^(?!000)\\d{3}-(?!00)\\d{2}-\\d{4}$'}), 'true'],
    [call('regex', {value: `${'a'.repeat(5000)}!`, pattern: '^(a+)+$'}), 'false'],
    [call('regex', {value: `${'a'.repeat(60)}!`, pattern: '^(?=(a|a)*$)a'}), 'false'],
    [call('regex', {value: 'Zoë', pattern: '^\\p{L}+$'}), 'true'],
    [call('length', {value: {path: '/list'}, min: 2, max: 2}), 'true'],
    [call('length', {value: 'abc', max: 2}), 'false'],
    [call('numeric', {value: {path: '/name'}, min: 0}), 'false'],
    [call('numeric', {value: format('7'), min: 7}), 'true'],
    [call('email', {value: 'a.b+c@d.example'}), 'true'],
    [call('email', {value: 'a@b'}), 'false'],
    [call('and', {values: {path: '/flags'}}), 'false'],
    [call('or', {values: [absent, {path: '/on'}]}), 'true'],
    [call('not', {value: absent}), 'true'],
    [call('formatNumber', {value: 1234.5678}), '1,234.568'],
    [call('formatNumber', {value: 1234, decimals: 1, grouping: false}), '1234.0'],
    [call('formatNumber', {value: absent}), ''],
    [call('formatCurrency', {value: 1234.5, currency: 'eur'}), '€1,234.50'],
    [call('formatCurrency', {value: 5, currency: 'coins'}), 'coins 5.00'],
    [plural(0), 'none'],
    [plural(1), 'one'],
    [plural(2), 'many'],
    [date("EEEE, MMMM d, yyyy 'at' h:mm a"), 'Tuesday, March 4, 2031 at 5:05 PM'],
    [date("EEE MMM yy MM/dd HH:mm:ss 'o''clock'"), "Tue Mar 31 03/04 17:05:09 o'clock"],
    [date('ISO'), '2031-03-05T01:05:09.000Z'],
    [date(''), '2031-03-04'],
    [format('Hi ${/name}, ${ name }! ${/list} ${/absent}${null}${}'), 'Hi Ada, Ada! [1,2]'],
    [format('\\${/name} costs $5 {x} ${/raw}'), '${/name} costs $5 {x} ${/name}'],
    [
      format("${'a}b'} ${-1.5e1} ${not(value: ${/on})} ${not(value: not(value: /on),)}"),
      'a}b -15 false true',
    ],
    [format({path: '/raw'}), 'Ada'],
  ]) {
    it(`${JSON.stringify(expression).slice(0, 110)} shows "${expected}"`, async () => {
      const ui = await mount(surface([text('root', expression)], DATA));
      expect([ui.text(), ui.errors]).to.eql([expected, []]);
    });
  }

  it('shows a path outside formatString as it is written, with a warning', async () => {
    const ui = await mount(surface([text('root', '${/name}')], DATA));
    expect([ui.text(), ui.errors.map(({severity}) => severity)]).to.eql(['${/name}', ['warning']]);
  });

  it('refuses what could not finish: a costly back-reference, a format string that calls itself', async () => {
    const loop = '${formatString(value: /loop)}${formatString(value: /loop)}';
    const costly = call('regex', {value: `${'a'.repeat(60)}!`, pattern: '^(a+)+\\1$'});
    const ui = await mount(
      surface([column('root', ['a', 'b']), text('a', costly), text('b', format({path: '/loop'}))], {
        loop,
      }),
    );
    expect(ui.errors.map((error) => error.code)).to.eql(['EXPRESSION_ERROR', 'LIMIT_EXCEEDED']);
  });

  it('follows the nearest lang', async () => {
    const ui = await mount(
      surface(
        [
          text(
            'root',
            format("${formatNumber(value: 1234.5)} ${formatDate(value: /when, format: 'MMMM')}"),
          ),
        ],
        DATA,
      ),
    );
    await ui.set({lang: 'de'});
    expect(ui.text()).to.equal('1.234,5 März');
    await ui.set({lang: 'not a locale'});
    expect(ui.text()).to.equal('1,234.5 March');
  });

  it('opens a URL on a click only, and only a safe one', async () => {
    const [opened, open] = [[], window.open];
    window.open = (...args) => opened.push(args);
    const opener = (id, url) => button(id, id, {action: {functionCall: call('openUrl', {url})}});
    const ui = await mount(
      surface([
        column('root', ['auto', 'good', 'bad']),
        text('auto', call('openUrl', {url: 'https://example.invalid/a'})),
        ...opener('good', 'https://example.invalid/b'),
        ...opener('bad', 'javascript:alert(1)'),
      ]),
    );
    for (const each of ui.all('button')) await ui.click(each);
    window.open = open;
    expect(opened).to.eql([['https://example.invalid/b', '_blank', 'noopener,noreferrer']]);
    expect([ui.errors.map((error) => error.code), ui.actions]).to.eql([
      ['EXPRESSION_ERROR', 'UNSAFE_URL'],
      [],
    ]);
  });
});

describe('templates', () => {
  const each = (componentId, path) => ({componentId, path});

  it('scope relative paths, nest, and count with @index', async () => {
    const line = {'@call': 'formatString', args: {value: '${@index(offset: 1)}:${.}@${/title}'}};
    const data = {
      title: 'T',
      groups: [
        {name: 'A', tags: ['x', 'y']},
        {name: 'B', tags: ['z']},
      ],
    };
    const components = [
      column('root', each('group', '/groups')),
      column('group', ['name', 'tags']),
      text('name', {'@path': 'name'}),
      column('tags', each('tag', 'tags')),
      text('tag', line),
    ];
    const ui = await mount(surface(components, data, '1.0'));
    expect(ui.text()).to.equal('A 1:x@T 2:y@T B 1:z@T');
    await ui.push([write('/groups/1/tags/1', 'w'), write('/groups/0/tags', [])]);
    expect(ui.text()).to.equal('A B 1:z@T 2:w@T');
  });

  it('may recurse over a tree', async () => {
    const components = [
      column('root', ['name', 'kids']),
      text('name', {path: 'n'}),
      column('kids', each('root', 'k')),
    ];
    const ui = await mount(surface(components, {n: 1, k: [{n: 2, k: [{n: 3}]}, {n: 4}]}));
    expect([ui.text(), ui.errors]).to.eql(['1 2 3 4', []]);
  });

  it("write to, and act with, their own item's data", async () => {
    const action = {
      event: {
        name: 'save',
        context: {note: {path: 'note'}, nested: [{all: {path: '/rows'}}], none: absent},
      },
    };
    const components = [
      column('root', each('row', '/rows')),
      component('row', 'Row', {children: ['note', 'go']}),
      field('note', 'note'),
      ...button('go', 'Go', {action}),
    ];
    const ui = await mount(surface(components, {rows: [{}, {}]}));
    await ui.click(ui.all('input')[1]);
    await ui.type('hi');
    await ui.click(ui.all('button')[1]);
    expect(ui.actions[0]).to.deep.include({
      sourceComponentId: 'go',
      context: {note: 'hi', nested: [{all: [{}, {note: 'hi'}]}]},
    });
  });

  it('in v0.8 run over maps, and try the item before the root', async () => {
    const item = (key) => ({key, valueMap: [{key: 'name', valueString: key}]});
    const ui = await mount(
      oldSurface(
        {
          root: {List: {children: {template: {componentId: 'row', dataBinding: '/items'}}}},
          row: {Row: {children: {explicitList: ['a', 'b', 'c']}}},
          a: {Text: {text: {path: '/name'}}},
          b: {Text: {text: {path: '/item/name'}}},
          c: {Text: {text: {path: '/unit'}}},
        },
        [
          {key: 'unit', valueString: 'kg'},
          {key: 'items', valueMap: [item('pear'), item('fig')]},
        ],
      ),
    );
    expect(ui.text()).to.equal('pear pear kg fig fig kg');
  });

  it('in v1.0 treat plain keys as data, and unescape @@', async () => {
    const context = {a: {path: '/x'}, b: {'@@id': {'@path': '/x'}}};
    const ui = await mount(
      surface(button('root', 'Go', {action: {event: {name: 'go', context}}}), {x: 5}, '1.0'),
    );
    await ui.click(ui.find('button'));
    expect(ui.actions[0].context).to.eql({a: {path: '/x'}, b: {'@id': 5}});
    await ui.push(
      define(
        button('root', 'Go', {action: {event: {name: 'go', context: {c: {'@id': 1}}}}}),
        '1.0',
      ),
    );
    await ui.click(ui.find('button'));
    expect([ui.actions.length, ui.errors[0].code]).to.eql([1, 'INVALID_RESERVED_KEY']);
  });
});
