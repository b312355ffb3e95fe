import {expect} from 'chai';
import {A2uiClient} from '../../dist/a2ui.js';
import {mount} from '../support/dom.js';
import {textOf} from '../support/flat-tree.js';
import {
  button,
  call,
  component,
  create,
  define,
  jsonLines,
  oldSurface,
  remove,
  surface,
  text,
  write,
} from '../support/messages.js';

const hello = (words = 'Hello') => surface([text('root', words)]);
const rename = (messages, id) => JSON.parse(JSON.stringify(messages).replaceAll('"s"', `"${id}"`));
const blobUrl = (body) => URL.createObjectURL(new Blob([body]));

describe('a2ui-view', () => {
  it('shows surfaces of all versions in order of creation', async () => {
    const ui = await mount([
      ...rename(oldSurface({root: {Text: {text: {literalString: 'Eight'}}}}), 'a'),
      ...['v0.9', 'v0.9.1', '1.0', 'v1.0'].flatMap((version) =>
        rename(surface([text('root', version)], {}, version), version),
      ),
    ]);
    expect([ui.text(), ui.errors]).to.eql(['Eight v0.9 v0.9.1 1.0 v1.0', []]);
  });

  it('paints a v0.8 surface only after beginRendering, and updates it later', async () => {
    const [, draft, begin] = oldSurface({root: {Text: {text: {literalString: 'Draft'}}}});
    const ui = await mount([draft]);
    expect(ui.text()).to.equal('');
    await ui.push(begin);
    expect(ui.text()).to.equal('Draft');
    await ui.push(oldSurface({root: {Text: {text: {literalString: 'Final'}}}})[1]);
    expect(ui.text()).to.equal('Final');
  });

  it('removes surfaces on deleteSurface and on clear()', async () => {
    const ui = await mount([...hello(), ...rename(hello('Other'), 't'), remove()]);
    expect(ui.text()).to.equal('Other');
    ui.view.clear();
    await ui.view.whenSettled();
    expect(ui.view.children).to.have.length(0);
  });

  it('extends or replaces with `messages`', async () => {
    const messages = surface([text('root', {path: '/a'})], {a: 'One'});
    const ui = await mount([], {messages});
    const element = ui.byId('root');
    await ui.set({messages: structuredClone([...messages, write('/a', 'Two')])});
    expect([ui.text(), ui.byId('root') === element]).to.eql(['Two', true]);
    await ui.set({messages: hello()});
    expect([ui.text(), ui.data('/'), ui.errors]).to.eql(['Hello', {}, []]);
  });

  it('loads `src`, replaces it, and reports a failure', async () => {
    const ui = await mount([], {src: blobUrl(jsonLines(hello()))});
    expect(ui.text()).to.equal('Hello');
    await ui.set({src: blobUrl(JSON.stringify(hello('Again')))});
    expect([ui.text(), ui.errors]).to.eql(['Again', []]);
    await ui.set({src: '/no-such-file.jsonl'});
    expect(ui.errors.map((error) => error.code)).to.eql(['LOAD_FAILED']);
  });

  it('reads an inline script', async () => {
    document.body.innerHTML = `<a2ui-view><script type="application/a2ui+json">${jsonLines(hello())}</script></a2ui-view>`;
    await document.body.firstChild.whenSettled();
    expect(textOf(document.body)).to.equal('Hello');
  });

  it('honours properties that were set before it was defined', async () => {
    const view = document.implementation.createHTMLDocument().createElement('a2ui-view');
    Object.assign(view, {
      messages: surface(button('root', 'Go')),
      readonly: true,
      policy: {limits: {surfaces: 1}},
    });
    document.body.append(view);
    await view.whenSettled();
    expect([textOf(view), view.client.policy.limits.surfaces]).to.eql(['Go', 1]);
    expect(view.querySelector('a2ui-button').shadowRoot.firstChild.disabled).to.equal(true);
  });

  it('keeps its elements, and catches up, when it is moved', async () => {
    const ui = await mount(surface([text('root', {path: '/a'})], {a: 'One'}));
    const element = ui.byId('root');
    ui.view.remove();
    ui.view.setData('s', '/a', 'Two');
    document.body.append(ui.view);
    await ui.view.whenSettled();
    expect([ui.text(), ui.byId('root') === element]).to.eql(['Two', true]);
  });

  it('sends bubbling actions, and keeps a cancelled one from the client', async () => {
    const ui = await mount(surface(button('root', 'Go')));
    const reached = [];
    ui.view.client.addEventListener('a2ui-action', ({detail}) => reached.push(detail.name));
    await ui.click(ui.find('button'));
    document.addEventListener('a2ui-action', (event) => event.preventDefault(), {once: true});
    await ui.click(ui.find('button'));
    expect([ui.actions.length, reached]).to.eql([2, ['root']]);
  });

  it('renders the rest around a bad component, and shows no debug text', async () => {
    const ui = await mount(
      surface([
        component('root', 'Column', {children: ['odd', 'wrong', 'root', 'fine']}),
        component('odd', 'Hologram'),
        text('wrong', 'Still here', {variant: 'huge'}),
        text('fine', 'Fine'),
      ]),
    );
    expect(ui.text()).to.equal('Still here Fine');
    expect(ui.errors.map((error) => error.code)).to.have.members([
      'UNKNOWN_COMPONENT_TYPE',
      'VALIDATION_FAILED',
      'CYCLIC_REFERENCE',
    ]);
  });

  it('lets a component that throws take down only itself', async () => {
    const strings = {
      icon() {
        throw new Error('broken');
      },
    };
    const [go] = button('go', '', {child: 'icon'});
    const components = [
      component('root', 'Row', {children: ['go', 'fine']}),
      go,
      component('icon', 'Icon', {name: 'add'}),
      text('fine', 'Fine'),
    ];
    const ui = await mount(surface(components), {strings});
    expect(ui.text()).to.equal('Fine');
    expect(ui.errors.map(({code, componentId}) => [code, componentId])).to.eql([
      ['RENDER_ERROR', 'icon'],
    ]);
    await ui.set({strings: undefined});
    expect(ui.part('icon', 'icon').checkVisibility()).to.equal(true);
  });

  it('renders a burst of messages once', async () => {
    const ui = await mount(surface([text('root', {path: '/n'})], {n: 'start'}));
    const changes = [];
    new MutationObserver((records) => changes.push(...records)).observe(
      ui.byId('root').shadowRoot,
      {
        subtree: true,
        childList: true,
        characterData: true,
      },
    );
    for (let n = 1; n <= 1000; n++) ui.view.push(write('/n', n));
    await ui.view.whenSettled();
    expect([ui.text(), changes.length]).to.eql(['1000', 1]);
  });
});

describe('a2ui-surface', () => {
  it('shows one surface of a client wherever the host puts it, with its errors', async () => {
    const client = new A2uiClient();
    client.push([create(), ...rename(hello('Other'), 't')]);
    const element = Object.assign(document.createElement('a2ui-surface'), {
      surface: client.getSurface('s'),
    });
    const errors = [];
    element.addEventListener('a2ui-error', ({detail}) => errors.push(detail.surfaceId));
    document.body.append(element);
    client.push([
      define([text('root', 'Mine'), text('x', call('nope'))]),
      ...rename([create()], 't'),
    ]);
    await client.whenSettled();
    expect([textOf(element), errors]).to.eql(['Mine', ['s']]);
    client.push(remove());
    await client.whenSettled();
    expect(textOf(element)).to.equal('');
  });
});
