// What is shown is what was meant, and what is sent is what is shown.
import {expect} from 'chai';
import {mount} from '../support/dom.js';
import {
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

const v = {path: '/v'};
const send = (context = {v}) => button('go', 'Send', {action: {event: {name: 'go', context}}});
const form = (type, props, data) =>
  surface(
    [
      column('root', ['f', 'go']),
      component('f', type, {label: 'F', value: v, ...props}),
      ...send(),
    ],
    data,
  );
const one = (type, props, data) => mount(surface([component('root', type, props)], data));
const sent = (ui) => ui.actions.map(({context}) => context.v);
const messages = (ui) => ui.errors.map(({message}) => message).join('\n');

describe('a number field', () => {
  async function typing(lang, typed) {
    const ui = await mount(form('TextField', {variant: 'number'}, {v: ''}), {lang});
    await ui.click(ui.find('input'));
    await ui.type(typed);
    await ui.press('Tab', 'Enter');
    return ui;
  }

  for (const [lang, typed, stored] of [
    ['de', '12,5', '12.5'],
    ['de', '1.234,50', '1234.50'],
    ['de', '1.234', '1234'],
    ['de', '1,234', '1.234'],
    ['de', '1.5', '1.5'],
    ['en', '1,234', '1234'],
    ['en', '12,5', '12.5'],
    ['en', '-.5', '-0.5'],
    ['fr', '1 234,5', '1234.5'],
    ['en-IN', '1,23,456', '123456'],
  ]) {
    it(`sends ${stored} for ${typed} on a page in ${lang}`, async () => {
      const ui = await typing(lang, typed);
      expect([sent(ui), ui.find('input').value]).to.eql([[stored], typed]);
    });
  }

  for (const [lang, typed] of [
    ['fr', '1.234'],
    ['en', '1,2,3'],
    ['de', '1.2.3'],
  ]) {
    it(`says that ${typed} is no number in ${lang}, and holds the action back`, async () => {
      const ui = await typing(lang, typed);
      expect([sent(ui), ui.find('input').value, ui.text()]).to.eql([
        [],
        typed,
        'F Enter a number. Send',
      ]);
      expect((await ui.view.client.validate('s')).valid).to.equal(false);
    });
  }

  it("shows data in the page's marks, and steps with the arrow keys", async () => {
    const ui = await mount(form('TextField', {variant: 'number'}, {v: 1.5}), {lang: 'de'});
    await ui.click(ui.find('input'));
    await ui.press('ArrowUp');
    expect([ui.find('input').value, ui.data('/v')]).to.eql(['2,5', '2.5']);
  });
});

describe('a field', () => {
  it('shows a date that is out of range as a fault', async () => {
    const ui = await mount(
      form(
        'DateTimeInput',
        {enableDate: true, min: '2027-03-10', max: 'May 20, 2027'},
        {v: '2.3.2027'},
      ),
    );
    await ui.view.client.validate('s');
    await ui.push([]);
    expect([ui.find('input').value, ui.find('input').ariaInvalid]).to.eql(['2027-03-02', 'true']);
    for (const [date, shown] of [
      ['2027-05-20', 'F Send'],
      ['2027-05-21', 'F This is too late. Send'],
    ]) {
      await ui.push(write('/v', date));
      expect(ui.text()).to.equal(shown);
    }
  });

  for (const [given, steps, shown] of [
    [undefined, undefined, 2],
    [500, undefined, 8],
    [4.2, 2, 5],
    [2.55, undefined, 2.55],
  ]) {
    it(`has its slider's figure, thumb and action at ${shown} for ${given}`, async () => {
      const ui = await mount(form('Slider', {min: 2, max: 8, steps}, {v: given}));
      await ui.click(ui.find('button'));
      expect([ui.part('f', 'value').textContent, ui.find('input').valueAsNumber, sent(ui)]).to.eql([
        String(shown),
        shown,
        [shown],
      ]);
    });
  }

  it('takes a refused edit off the screen', async () => {
    const ui = await mount(surface([field('root', '/v/inner')], {v: 'text'}));
    await ui.click(ui.find('input'));
    await ui.type('x');
    expect([ui.find('input').value, ui.errors[0].code]).to.eql(['', 'DATA_ERROR']);
  });

  for (const [type, props] of [
    ['CheckBox'],
    ['Switch'],
    ['Slider'],
    ['Select', {options: ['a']}],
    ['ChoicePicker', {options: [{label: 'A', value: 'a'}]}],
  ]) {
    it(`is disabled as a ${type} on read-only data`, async () => {
      const ui = await mount([], {policy: {data: {'/v': 'read-only'}}});
      await ui.push(form(type, props));
      expect(ui.find('input, select').disabled).to.equal(true);
    });
  }

  for (const props of [
    {validationRegexp: '('},
    {checks: [{condition: call('not', {value: call('regex', {value: v, pattern: '('})})}]},
  ]) {
    it(`fails a broken pattern in ${Object.keys(props)}`, async () => {
      const ui = await mount(form('TextField', props, {v: 'a'}));
      expect((await ui.view.client.validate('s')).valid).to.equal(false);
    });
  }

  for (const [pattern, value] of [
    ['^.$', '😀'],
    ['^\\p{Lu}$', 'Ä'],
    ['^[\\w\\-.]+\\@$', 'a-b@'],
    ['^[\\uD83C-\\uDBFF][\\uDC00-\\uDFFF]$', '😀'],
  ]) {
    it(`matches ${value} with ${pattern}`, async () => {
      expect((await one('Text', {text: call('regex', {value, pattern})})).text()).to.equal('true');
    });
  }
});

describe('saved state', () => {
  it('keeps unbound text and the open tab, and loads under a low limit', async () => {
    const tabs = [
      {title: 'A', child: 'a'},
      {title: 'B', child: 'b'},
    ];
    const policy = {limits: {messageBytes: 400}};
    const ui = await mount([], {policy});
    await ui.push(
      surface([
        component('root', 'Tabs', {tabs}),
        text('a', 'First'),
        component('b', 'TextField', {label: 'Note'}),
      ]),
    );
    await ui.push(['/x', '/y', '/z'].map((path) => write(path, 'word '.repeat(50))));
    await ui.click(ui.all('[role=tab]')[1]);
    await ui.click(ui.find('input'));
    await ui.type('Kept');
    const other = await mount([], {policy});
    other.view.client.load(JSON.parse(JSON.stringify(ui.view.client.save())));
    await other.push([]);
    expect([other.find('input').value, other.data(), other.errors]).to.eql(['Kept', ui.data(), []]);
  });
});

describe('a value', () => {
  const day = (value, format = 'yyyy-MM-dd HH:mm') => call('formatDate', {value, format});
  const money = (value) => call('formatCurrency', {value, currency: 'USD'});
  const DATA = {grouped: '1,234.5', words: 'a lot', n: 3};
  for (const [expression, shown, cause] of [
    ...[
      'Dec 31, 2026',
      '31.12.2026',
      '2026/12/31',
      '12/31/2026',
      '31/12/2026',
      'Thursday, December 31st, 2026',
      '31-Dec-2026',
      '20261231',
    ].map((value) => [day(value), '2026-12-31 00:00']),
    ...[
      1798741800,
      1798741800000,
      '2026-12-31 18:30:00.123+00',
      'Thu, 31 Dec 2026 18:30:00 GMT',
      'Dec 31, 2026 at 6:30 PM',
      '2026-12-31 18:30:00 UTC',
    ].map((value) => [day(value), '2026-12-31 18:30']),
    [day('18:30', 'h:mm a'), '6:30 PM'],
    [day('03/04/2026'), '03/04/2026', /ambiguous/],
    [day('2026-02-30'), '', /not a date/],
    [day('18:30'), '', /not a date/],
    ...['YYYY-MM-DD', 'yyyy-mm-dd', '%Y-%m-%d'].map((format) => [
      day('2026-12-31T18:30:00Z', format),
      '2026-12-31',
      /read as "yyyy-MM-dd"/,
    ]),
    [day('2026-12-31T18:30:00Z', 'dddd HH:MM'), 'Thursday 18:30', /read as "EEEE HH:mm"/],
    [day('2026-12-31', 'yyyy QQ'), '2026 QQ', /"QQ"/],
    [money({path: '/grouped'}), '$1,234.50'],
    [money({path: '/words'}), '', /"a lot" is not a number/],
    [money('${/n}'), '', /must be a number/],
    [
      call('pluralize', {count: {path: '/n'}, zero: 'None', other: 'Some'}),
      '',
      /"value" is missing/,
    ],
    [call('pluralize', {value: {path: '/absent'}, zero: 'None', other: 'Some'}), ''],
    [call('formatString', {value: '${1e999}'}), '', /too large/],
  ]) {
    it(`${JSON.stringify(expression)} shows "${shown}"`, async () => {
      const ui = await one('Text', {text: expression}, DATA);
      expect(ui.text()).to.equal(shown);
      expect(messages(ui)).to.match(cause ?? /^$/);
    });
  }

  for (const value of ['yes', 1, {path: '/v'}]) {
    it(`${JSON.stringify(value)} ticks a box`, async () => {
      expect(
        (await one('CheckBox', {label: 'A', value}, {v: 'Yes'})).find('input').checked,
      ).to.equal(true);
    });
  }

  // An unknown function does too, and is not reported again: see refused-action.test.js.
  for (const failing of [money({path: '/words'}), money('x'), {path: '/a~2'}]) {
    it(`${JSON.stringify(failing)} stops its action`, async () => {
      const ui = await mount(surface([column('root', ['go']), ...send({total: failing})], DATA));
      const before = ui.errors.length;
      await ui.click(ui.find('button'));
      expect([ui.actions, ui.errors.length]).to.eql([[], before + 1]);
    });
  }

  it('is reported where a template has an object, or a path misses its item', async () => {
    const list = (path, boats) =>
      mount(
        surface(
          [
            component('root', 'List', {children: {componentId: 'n', path: '/boats'}}),
            text('n', {path}),
          ],
          {boats},
        ),
      );
    expect(messages(await list('name', {a: {name: 'Tern'}}))).to.match(
      /^\/boats is an object and not a list/,
    );
    expect(messages(await list('/name', [{name: 'Tern'}, {name: 'Skua'}]))).to.match(
      /^\/name is absent at the root[^\n]*$/,
    );
  });

  it('sorts as an amount or a date in a Table, whose rows may have uneven keys', async () => {
    const rows = [
      {sum: '$1,200', day: 'Jan 5, 2027'},
      {sum: '-$5', day: 'Dec 31, 2026'},
      {sum: '$950.50', day: 'Apr 1, 2027', note: 'Late'},
    ];
    const firstCells = async (sortBy) =>
      (await one('Table', {rows, sortBy}))
        .all('td:first-child')
        .map((cell) => cell.textContent.trim());
    expect(await firstCells('sum')).to.eql(['-$5', '$950.50', '$1,200']);
    expect(await firstCells('day')).to.eql(['-$5', '$1,200', '$950.50']);
  });

  it('is read from ordinary rows in a Chart, or is reported', async () => {
    const data = [
      {year: 2025, sales: '1,200'},
      {year: 2026, sales: 'lots', costs: '$40'},
    ];
    const ui = await one('Chart', {data});
    const cells = ui
      .all('tr')
      .map((row) => [...row.children].map((cell) => cell.textContent.trim()));
    expect(cells).to.eql([
      ['Label', 'Sales', 'Costs'],
      ['2025', '1,200', ''],
      ['2026', '', '40'],
    ]);
    expect(messages(ui)).to.match(/"lots" is not a number/);
  });
});

describe("other renderers' spellings", () => {
  it('show in v0.8', async () => {
    const ui = await mount(
      oldSurface(
        {
          root: {Card: {children: {explicitList: ['a', 'b', 'c', 'd']}}},
          a: {Button: null, Text: {text: {literal: 'Loft', path: null}, usage_hint: 'h6'}},
          b: {CheckBox: {label: {literal: 'Heated'}, value: {literal: true}}},
          c: {MultipleChoice: {selections: {path: '/s'}, options: {path: '/options'}}},
          d: {Image: {url: {literal: 'data:image/png;base64,AA'}, usageHint: 'feature'}},
        },
        [
          {key: 'options.first.label', valueString: 'One'},
          {key: 'options.second.label', valueString: 'Two'},
        ],
      ),
    );
    expect([ui.text(), ui.find('h5').textContent, ui.find('input').checked]).to.eql([
      'Loft Heated One Two',
      'Loft',
      true,
    ]);
    expect(ui.box('b').top).to.be.above(ui.box('a').bottom);
    expect(ui.errors.filter(({severity}) => severity === 'error')).to.eql([]);
  });

  it('show in the newest drafts', async () => {
    const action = {'@action': {name: 'go', context: {v: 1}}};
    const components = [
      column('root', {'@child': ['b']}),
      component('b', 'Button', {child: {'@child': 't'}, action}),
      text('t', 'Go'),
    ];
    const ui = await mount(surface(components, {}, '1.0'));
    await ui.click(ui.find('button'));
    expect([ui.text(), sent(ui), ui.errors]).to.eql(['Go', [1], []]);
  });

  it('draw common icons, with no unlikely suggestion', async () => {
    const names = ['rainy', 'cloud', 'flight', 'store', 'people', 'no_such_thing'];
    const ui = await mount(
      surface([column('root', names), ...names.map((name) => component(name, 'Icon', {name}))]),
    );
    expect(new Set(ui.all('path').map((path) => path.getAttribute('d'))).size).to.equal(
      names.length,
    );
    expect(messages(ui)).not.to.match(/Did you mean/);
  });
});

describe('a review', () => {
  it('fetches nothing before Accept', async () => {
    const url = '/docs/themes.png';
    const ui = await mount([], {review: true});
    await ui.push(
      surface(
        [
          column('root', ['a', 'b', 'c']),
          component('a', 'Image', {url}),
          component('b', 'Avatar', {name: 'B', url: v}),
          component('c', 'Video', {url, posterUrl: url}),
        ],
        {v: url},
      ),
    );
    expect([ui.all('[part~=image]').length > 0, ui.all('[src], [poster]')]).to.eql([true, []]);
    await ui.click(ui.find('[part=accept]'));
    expect(ui.all('[src]').length).to.equal(3);
  });
});
