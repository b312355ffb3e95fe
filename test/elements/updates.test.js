import {expect} from 'chai';
import {focused, mount} from '../support/dom.js';
import {
  button,
  column,
  component,
  create,
  define,
  field,
  jsonLines,
  oldSurface,
  surface,
  text,
  write,
} from '../support/messages.js';

describe('an update', () => {
  const others = [field('f', '/v'), text('a', 'A'), text('b', 'B')];

  for (const [name, components, expected] of [
    ['adds a sibling before it', [column('root', ['b', 'a', 'f'])], 'B A f'],
    ['reorders its siblings', [column('root', ['f', 'a'])], 'f A'],
    ['redefines it', [field('f', '/v', {label: 'New'})], 'A New'],
    ['changes the type of its parent', [component('root', 'Row', {children: ['a', 'f']})], 'A f'],
    [
      'moves it to a new parent',
      [column('root', ['card']), component('card', 'Card', {child: 'f'})],
      'f',
    ],
  ]) {
    it(`keeps a field's element, focus and caret when it ${name}`, async () => {
      const ui = await mount(surface([column('root', ['a', 'f']), ...others]));
      const input = ui.find('input');
      await ui.click(input);
      await ui.type('ad');
      await ui.press('ArrowLeft');
      await ui.push(define(components));
      await ui.type('bc');
      expect([ui.text(), ui.data('/v'), focused() === input]).to.eql([expected, 'abcd', true]);
    });
  }

  it('brings children before or after their parents, with a skeleton meanwhile', async () => {
    const ui = await mount([
      create(),
      define([text('a', 'A')]),
      define([column('root', ['late', 'a', 'a'])]),
    ]);
    expect([ui.text(), ui.all('[part=skeleton]').length, ui.errors]).to.eql(['A A', 1, []]);
    await ui.push(define([text('late', 'Late')]));
    expect([ui.text(), ui.all('[part=skeleton]').length]).to.eql(['Late A A', 0]);
  });

  it('always ends in the same tree as a fresh render', async () => {
    let seed = 6;
    const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
    const ids = ['root', 'a', 'b', 'c', 'd', 'e'];
    const latest = new Map();
    const outline = (element) => [
      element.localName,
      element.dataset.a2uiId,
      ...[...element.children].map(outline),
    ];
    const ui = await mount(create());
    for (let round = 0; round < 300; round++) {
      const changed = [...new Set([random(6), random(6)])].map((index) => {
        const children = Array.from({length: random(4)}, () => ids[1 + random(5)]);
        return index && !random(3)
          ? text(ids[index], 'x')
          : component(ids[index], ['Row', 'Column'][random(2)], {children});
      });
      for (const each of changed) latest.set(each.id, each);
      await ui.push(define(changed));
      const fresh = await mount([create(), define([...latest.values()])]);
      expect(outline(ui.view), `round ${round}`).to.eql(outline(fresh.view));
      fresh.view.remove();
    }
  });
});

describe('a message that is still being written', () => {
  /** Streams `message` up to the end of `stop`, and gives the rest. */
  async function until(ui, message, stop) {
    const source = JSON.stringify(message);
    const cut = source.indexOf(stop) + stop.length;
    await ui.write(source.slice(0, cut));
    return source.slice(cut);
  }

  const page = [column('root', ['a', 'b']), text('a', 'First'), text('b', 'Second half')];
  const old = oldSurface({
    root: {Column: {children: {explicitList: ['a', 'b']}}},
    a: {Text: {text: {literalString: 'First'}}},
    b: {Text: {text: {literalString: 'Second half'}}},
  });

  for (const [name, before, message] of [
    ['updateComponents', [create()], define(page)],
    ['surfaceUpdate', [old[2]], old[1]],
    ['createSurface', [], create({components: page}, '1.0')],
  ]) {
    it(`shows the finished components and growing text of ${name}`, async () => {
      const ui = await mount(before);
      const rest = await until(ui, message, 'Second');
      const first = ui.byId('a');
      expect([ui.text(), ui.view.ariaBusy]).to.eql(['First Second', 'true']);
      await ui.write(rest);
      expect([ui.text(), ui.view.ariaBusy, ui.byId('a') === first]).to.eql([
        'First Second half',
        'true',
        true,
      ]);
      await ui.end();
      expect([ui.all('[aria-busy]'), ui.errors]).to.eql([[], []]);
    });
  }

  it('grows a list item by item, and keeps what the user types meanwhile', async () => {
    const components = [
      column('root', ['f', 'list']),
      field('f', '/note'),
      column('list', {componentId: 't', path: '/rows'}),
      text('t', {path: 'n'}),
    ];
    const ui = await mount(surface(components));
    const rest = await until(
      ui,
      write('/', {rows: [{n: 'one'}, {n: 'two more'}], note: 'theirs'}),
      'two',
    );
    expect(ui.text()).to.equal('f one two');
    await ui.click(ui.find('input'));
    await ui.type('mine');
    await ui.write(rest);
    expect([ui.text(), ui.find('input').value]).to.eql(['f one two more', 'mine']);
  });

  it('never loads half a URL or fires half an action', async () => {
    const url = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
    const components = [
      column('root', ['bound', 'direct', 'go']),
      component('bound', 'Image', {url: {path: '/url'}}),
      component('direct', 'Image', {url}),
      ...button('go', 'Go', {
        action: {event: {name: 'go', context: {fixed: 'whole', url: {path: '/url'}}}},
      }),
    ];
    const ui = await mount();
    for (const character of jsonLines([create(), define(components), write('/url', url)])) {
      await ui.write(character);
      for (const image of ui.all('img')) expect(image.src).to.equal(url);
      ui.find('button')?.click();
    }
    expect(ui.all('img')).to.have.length(2);
    expect([...new Set(ui.actions.map(({context}) => JSON.stringify(context)))]).to.eql(
      [{fixed: 'whole'}, {fixed: 'whole', url}].map((it) => JSON.stringify(it)),
    );
  });

  const marked = 'First Second This reply is unfinished.';
  for (const [how, finish, shown, code] of [
    ['is withdrawn if it turns out broken', (ui) => ui.write('" oops\n'), 'Before', 'PARSE_ERROR'],
    ['stays, marked, if it is cut off', (ui) => ui.end(), marked, 'INCOMPLETE_MESSAGE'],
  ]) {
    it(how, async () => {
      const ui = await mount(surface([text('root', 'Before')]));
      await until(ui, define(page), 'Second');
      expect(ui.text()).to.equal('First Second');
      await finish(ui);
      expect([ui.text(), ui.errors.map((error) => error.code)]).to.eql([shown, [code]]);
    });
  }

  it("shows the host's skeleton, and leaves none at the end", async () => {
    const ui = await mount([], {skeleton: () => new Text('Wait')});
    await ui.write(jsonLines([create()]));
    expect(ui.text()).to.equal('Wait');
    await ui.write(jsonLines([define(page.slice(0, 2))]));
    expect(ui.text()).to.equal('First Wait');
    await ui.end();
    expect([ui.text(), ui.errors.map((error) => error.code)]).to.eql(['First', ['MISSING_CHILD']]);
  });

  it('offers the prose around it', async () => {
    const ui = await mount();
    let prose = '';
    ui.view.addEventListener('a2ui-text', ({detail}) => (prose += detail.text));
    await ui.push(`Here you go:\n\`\`\`json\n${jsonLines(surface(page))}\`\`\``);
    expect([prose, ui.text()]).to.eql(['Here you go:', 'First Second half']);
  });
});

describe('short lists inside each other', () => {
  it('are all laid out and styled, however many they are', async () => {
    const idAt = (level) => (level ? `c${level}` : 'root');
    const chain = Array.from({length: 11}, (_, at) =>
      column(idAt(at), [idAt(at + 1), idAt(at + 1)]),
    );
    const ui = await mount(surface([...chain, text('c11', 'Leaf')]));
    const leaves = [...ui.view.querySelectorAll('a2ui-text')];
    const isSeen = (leaf) =>
      leaf.checkVisibility({opacityProperty: true, contentVisibilityAuto: true});
    expect([leaves.length, leaves.every(isSeen)]).to.eql([2048, true]);
    expect(leaves.at(-1).shadowRoot.adoptedStyleSheets).not.to.eql([]);
  });
});

describe('an update that takes too long', () => {
  afterEach(() => delete performance.now);

  it('goes on in later tasks, and a field that it moves keeps its focus and its text', async () => {
    const texts = (word) => ['a', 'b', 'c'].map((id) => text(id, `${word}-${id}`));
    const ui = await mount(
      surface([
        column('root', ['from', 'a', 'b', 'c', 'to']),
        column('from', ['f']),
        column('to', []),
        field('f', '/v'),
        ...texts('old'),
      ]),
    );
    const input = ui.find('input');
    await ui.click(input);
    await ui.type('typed');
    // A clock by which each step is too long.
    let time = performance.now();
    performance.now = () => (time += 1000);
    ui.view.push(define([column('from', []), ...texts('new'), column('to', ['f'])]));
    for (let step = 0; step < 20; step++) await null;
    expect(ui.text()).to.contain('old-c');
    await ui.view.whenSettled();
    expect(ui.text()).to.equal('new-a new-b new-c f');
    expect([focused() === input, input.value]).to.eql([true, 'typed']);
  });
});
