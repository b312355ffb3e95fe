import {expect} from 'chai';
import {frame, mount, until} from '../support/dom.js';
import {button, call, column, component, field, surface, text, write} from '../support/messages.js';

const one = (type, props, data, properties) =>
  mount(surface([component('root', type, props)], data), properties);
const go = (context) => ({event: {name: 'go', context}});
const contexts = (ui) => ui.actions.map(({context}) => context);
const cells = (ui, row = 'tbody tr') =>
  [...ui.byId('root').shadowRoot.querySelectorAll(row)].map((each) =>
    [...each.children].map((cell) => cell.textContent.trim()).join(' '),
  );
const named = (ui, words) => ui.all('button').find((each) => each.textContent.trim() === words);

describe('Chart', () => {
  const isPainted = (canvas) =>
    canvas
      .getContext('2d')
      .getImageData(0, 0, canvas.width, canvas.height)
      .data.some(
        (byte, index, all) =>
          index % 4 === 0 && byte > 250 && all[index + 1] < 5 && all[index + 3] > 200,
      );

  for (const chartType of ['bar', 'line', 'area', 'scatter', 'pie', 'donut']) {
    it(`paints a ${chartType} chart in the brand's colour, and follows the data`, async () => {
      const ui = await one(
        'Chart',
        {chartType, data: {path: '/d'}},
        {
          d: {
            labels: ['a', 'b'],
            series: [
              {name: 'One', values: [1, 2]},
              {name: 'Two', values: [3, 4]},
            ],
          },
        },
      );
      const canvas = ui.find('canvas');
      await frame();
      expect(isPainted(canvas)).to.equal(false);
      ui.view.style.setProperty('--a2ui-color-primary', 'red');
      await until(() => isPainted(canvas));
      await ui.push(write('/d/series/0/values/1', 9));
      expect([cells(ui), ui.find('canvas'), ui.errors]).to.eql([['a 1 3', 'b 9 4'], canvas, []]);
    });
  }

  it('sends a click, drills down, stays there through an update, and goes back', async () => {
    const ui = await one(
      'Chart',
      {data: {path: '/d'}, action: go({own: 1})},
      {d: [{label: 'Food', value: 5, drillDown: [{label: 'Tea', value: 2}]}]},
    );
    const canvas = ui.find('canvas');
    // The bar grows from the axis, and can be clicked once it covers the middle.
    await until(() =>
      canvas
        .getContext('2d')
        .getImageData(canvas.width / 2 - 4, canvas.height / 2 - 4, 8, 8)
        .data.every((byte, index) => index % 4 < 3 || byte > 0),
    );
    await ui.click(canvas);
    await until(() => cells(ui)[0] === 'Tea 2');
    expect(contexts(ui)).to.eql([{label: 'Food', value: 5, series: '', index: 0, own: 1}]);
    await ui.push(write('/d/0/drillDown/0/value', 3));
    expect(cells(ui)).to.eql(['Tea 3']);
    await ui.click(ui.part('root', 'back'));
    await ui.press('Enter');
    await ui.click(named(ui, 'Food'));
    expect(cells(ui)).to.eql(['Tea 3']);
  });

  it('comes back after its data was empty', async () => {
    const ui = await one('Chart', {data: {path: '/d'}, colors: ['red']}, {d: [1]});
    await ui.push(write('/d', []));
    expect(ui.text()).to.equal('No data');
    await ui.push(write('/d', [2]));
    await until(() => isPainted(ui.find('canvas')));
  });
});

describe('Table', () => {
  it('sorts numbers as numbers and blanks last, and a row action gets its own row', async () => {
    const rows = [{name: 'b', count: 10}, {name: 'c'}, {name: 'a', count: 9}];
    const ui = await one(
      'Table',
      {rows: {path: '/rows'}, rowActions: [{label: 'Go', action: go({name: {path: 'name'}})}]},
      {rows},
    );
    await ui.click(named(ui, 'Count'));
    expect(cells(ui)).to.eql(['a 9 Go', 'b 10 Go', 'c  Go']);
    await ui.click(named(ui, 'Go'));
    expect(contexts(ui)).to.eql([{row: rows[2], index: 2, name: 'a'}]);
    await ui.click(named(ui, 'Count'));
    expect([cells(ui)[0], ui.find('[aria-sort]').ariaSort, ui.data('/rows')]).to.eql([
      'b 10 Go',
      'descending',
      rows,
    ]);
  });

  it('keeps few of 10,000 rows in the DOM, and scrolls to any', async () => {
    const ui = await one(
      'Table',
      {rows: {path: '/rows'}},
      {rows: Array.from({length: 10_000}, (_, n) => ({n}))},
    );
    const scroller = ui.part('root', 'scroller');
    const middle = () => {
      const {x, y, width, height} = scroller.getBoundingClientRect();
      return Number(
        scroller.getRootNode().elementFromPoint(x + width / 2, y + height / 2).textContent || NaN,
      );
    };
    scroller.scrollTop = scroller.scrollHeight / 2;
    await until(() => Math.abs(middle() - 5000) < 300);
    await until(
      () => (
        (scroller.scrollTop = scroller.scrollHeight),
        cells(ui, '[part=row]').at(-1) === '9999'
      ),
    );
    expect([ui.all('tr').length < 70, ui.find('table').ariaRowCount]).to.eql([true, '10001']);
  });
});

describe('Timeline, KnowledgeGraph and Map', () => {
  it('a timeline groups by year, and alternates', async () => {
    const events = [
      {date: '2025-01-15', title: 'A'},
      {date: 'Spring 2025', title: 'B'},
      {date: '2026-06-01', title: 'C'},
    ];
    expect((await one('Timeline', {events, layout: 'grouped'})).text()).to.equal(
      '2025 Jan 15, 2025 A Spring 2025 B 2026 Jun 1, 2026 C',
    );
    const [a, b, c] = (await one('Timeline', {events, layout: 'alternating'}))
      .all('li')
      .map((each) => each.getBoundingClientRect().x);
    expect([b > a + 100, c]).to.eql([true, a]);
  });

  it('a timeline reads dates as databases write them', async () => {
    const events = [
      {date: '31.12.2025', title: 'A'},
      {date: 1781524800, title: 'B'},
    ];
    expect((await one('Timeline', {events, layout: 'grouped'})).text()).to.match(
      /^2025 Dec 31, 2025 A 2026 Jun 1\d, 2026, .+ B$/,
    );
  });

  it('a graph places its nodes apart, lists its edges and sends a chosen node', async () => {
    const ui = await one('KnowledgeGraph', {
      nodes: [{id: 'a', label: 'A'}, {id: 'b'}, {id: 'c'}],
      edges: [
        {source: 'a', target: 'b', label: 'knows'},
        {source: 'a', target: 'gone'},
      ],
      action: go(),
    });
    expect(new Set(ui.all('[part=node]').map(({style}) => style.left + style.top)).size).to.equal(
      3,
    );
    expect(ui.all('li').map((each) => each.textContent)).to.eql(['A (knows) → b', 'c']);
    await ui.click(named(ui, 'A'));
    expect([contexts(ui), ui.errors]).to.eql([[{node: {id: 'a', label: 'A'}}], []]);
  });

  it("a map shows the outline, and a marker's words stay text", async () => {
    const marker = {lat: 38.7, lng: -9.1, label: '<b>Lisbon</b>'};
    const ui = await one('Map', {markers: [marker], action: go()});
    expect([ui.all('.a2ui-land').length > 200, ui.all('.a2ui-pin').length]).to.eql([true, 1]);
    await ui.click(ui.find('.a2ui-pin'));
    expect([ui.find('.leaflet-popup strong').textContent, contexts(ui), ui.errors]).to.eql([
      marker.label,
      [{marker, index: 0}],
      [],
    ]);
  });
});

describe('Code, Document and Custom', () => {
  it('code is highlighted and stays the same text', async () => {
    const code = 'if (a < b && c) {\n  return "<img src=x>"; /* &amp;\n */\n}';
    const ui = await one('Code', {code, language: 'js', highlightLines: [2]});
    expect([
      ui.find('code').textContent,
      ui.find('[data-token=keyword]').textContent,
      ui.find('[data-marked]').textContent.trim().slice(0, 6),
    ]).to.eql([code, 'if', 'return']);
  });

  it('HTML is cut down to text and safe links', async () => {
    const ui = await one('Document', {
      format: 'html',
      content:
        '<h2 style="color:red" onclick="a()">Hi</h2><script>a()</script><img src="/x"><form><input></form><a href="javascript:a()">No</a> <a href="https://a.example">Yes</a>',
    });
    expect([
      ui.text(),
      ui.all('img, script, input, [style], [onclick]').length,
      ui.all('a').length,
    ]).to.eql(['Hi No Yes', 0, 1]);
  });

  it("Custom uses the host's renderer, which may load late", async () => {
    const renderers = {late: async ({n}) => `Number ${n}`};
    const ui = await one(
      'Custom',
      {rendererKey: 'late', props: {n: {path: '/n'}}},
      {n: 1},
      {environment: {renderers}},
    );
    await ui.push(write('/n', 2));
    expect(ui.text()).to.equal('Number 2');
    const other = await one(
      'Custom',
      {rendererKey: 'constructor', props: {foo: 'bar'}},
      {},
      {environment: {renderers}},
    );
    expect([other.text(), other.errors.length]).to.eql(['Foo: bar', 1]);
  });
});

describe('FileUpload', () => {
  async function choose(ui, ...files) {
    const transfer = new DataTransfer();
    for (const [name, size] of files) transfer.items.add(new File(['x'.repeat(size)], name));
    Object.assign(ui.find('input'), {files: transfer.files}).dispatchEvent(new Event('change'));
    await frame();
  }

  it('uploads what fits its limits through the host, and says why not for the rest', async () => {
    const seen = [];
    const upload = async ({name}) => (
      seen.push(name),
      name === 'bad.txt' ? Promise.reject(new Error('Full')) : `id-${name}`
    );
    const ui = await one(
      'FileUpload',
      {accept: '.txt', maxSize: 10, maxFiles: 3, value: {path: '/files'}, action: go()},
      {},
      {environment: {upload}},
    );
    await choose(
      ui,
      ['bad.txt', 1],
      ['a.txt', 5],
      ['big.txt', 11],
      ['a.exe', 1],
      ['b.TXT', 1],
      ['c.txt', 1],
    );
    expect(seen).to.eql(['bad.txt', 'a.txt', 'b.TXT']);
    expect(ui.text()).to.match(
      /bad.txt The upload failed.*big.txt The file is larger.*a.exe This type.*c.txt There are too many/,
    );
    expect([ui.data('/files').map(({result}) => result), contexts(ui)]).to.eql([
      ['id-a.txt', 'id-b.TXT'],
      [{files: ui.data('/files')}],
    ]);
    await ui.click(ui.find('[aria-label="Remove a.txt"]'));
    expect(ui.data('/files').length).to.equal(1);
  });

  it('is off with no upload function, and stops an upload that is removed', async () => {
    const ui = await one('FileUpload', {});
    expect(ui.find('input').disabled).to.equal(true);
    let signal;
    await ui.set({
      environment: {upload: (_file, options) => new Promise(() => ({signal} = options))},
    });
    await choose(ui, ['a.txt', 1]);
    await ui.click(ui.find('li button'));
    expect([signal.aborted, ui.all('li')]).to.eql([true, []]);
  });
});

describe('small controls and visible', () => {
  it('Switch, Chip, Select and IconButton write and act, and not when readonly', async () => {
    const ui = await mount(
      surface(
        [
          column('root', ['s', 'c', 'r', 'i']),
          component('s', 'Switch', {label: 'S', value: {path: '/s'}}),
          component('c', 'Chip', {label: 'C', selected: {path: '/c'}}),
          component('r', 'Select', {variant: 'radio', options: ['x'], value: {path: '/r'}}),
          component('i', 'IconButton', {icon: 'send', action: go()}),
        ],
        {s: false, c: false},
      ),
    );
    const clickAll = async () => {
      for (const control of ui.all('input, button')) await ui.click(control);
    };
    await clickAll();
    await ui.set({readonly: true});
    await clickAll();
    expect([ui.data('/'), ui.actions.length, ui.errors]).to.eql([
      {s: true, c: true, r: 'x'},
      1,
      [],
    ]);
  });

  it('what was typed is still there when a component shows again', async () => {
    const ui = await mount(
      surface([
        column('root', ['f']),
        component('f', 'TextField', {label: 'Name', visible: call('signedIn', {})}),
      ]),
      {environment: {signedIn: true}},
    );
    await ui.click(ui.find('input'));
    await ui.type('Ada');
    await ui.set({environment: {}});
    expect(ui.text()).to.equal('');
    await ui.set({environment: {signedIn: true}});
    expect(ui.find('input').value).to.equal('Ada');
  });

  it('validateForm shows every failure, and holds back what follows', async () => {
    const checks = [{condition: call('url', {value: {path: '/u'}}), message: 'No address'}];
    const ui = await mount(
      surface([
        column('root', ['u', 'b', 't']),
        field('u', '/u', {checks}),
        ...button('b', 'Go', {action: {functionCall: call('validateForm', {}), onSuccess: go()}}),
        text('t', ''),
      ]),
    );
    await ui.click(ui.find('button'));
    expect([ui.text(), ui.actions]).to.eql(['u No address Go', []]);
    await ui.push(write('/u', 'https://a.example'));
    await ui.click(ui.find('button'));
    expect(ui.actions.length).to.equal(1);
  });
});

it('a list that would stall the page is cut, and that is reported', async () => {
  const many = (count, item) => Array(count).fill(item);
  for (const [type, props] of Object.entries({
    Timeline: {events: many(2001, 'a')},
    Chart: {series: many(51, {values: [1]})},
    Table: {rows: [many(201, 'a')]},
  })) {
    const ui = await one(type, props);
    expect([ui.errors.map(({code}) => code), ui.text().length > 0]).to.eql([
      ['LIMIT_EXCEEDED'],
      true,
    ]);
  }
});
