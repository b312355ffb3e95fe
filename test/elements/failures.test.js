import {expect} from 'chai';
import * as z from 'zod/mini';
import {defineCatalog, defineComponent, defineFunction} from '../../dist/a2ui-catalog.js';
import {A2uiClient, basicCatalog} from '../../dist/a2ui.js';
import {frame, mount} from '../support/dom.js';
import {
  button,
  call,
  column,
  component,
  define,
  surface,
  text,
  write,
} from '../support/messages.js';

const having = (definitions) => ({
  catalogs: [defineCatalog({id: 'urn:test', extends: basicCatalog, ...definitions})],
});
const broken = new Error('Broken');
const fail = () => {
  throw broken;
};

describe('a failure that happens again', () => {
  const functions = [defineFunction({name: 'fail', args: z.object({}), run: fail})];
  for (const [cause, action, settings] of [
    ['a handler that throws', {event: {name: 'go'}}, {handlers: {go: fail}}],
    ['a handler that rejects', {event: {name: 'go'}}, {handlers: {go: async () => fail()}}],
    ['a function that throws', {functionCall: call('fail', {})}, having({functions})],
  ]) {
    it(`is reported on each click: ${cause}`, async () => {
      const ui = await mount(surface(button('root', 'Go', {action})), settings);
      for (let click = 0; click < 3; click++) await ui.click(ui.find('button'));
      expect(ui.errors.map(({code, message}) => `${code} ${message}`)).to.eql(
        Array(3).fill('EXECUTION_ERROR Broken'),
      );
    });
  }

  it('is reported once for all rows and renders, and again when the component is sent again', async () => {
    const row = component('row', 'Image', {url: {path: 'url'}});
    const rows = Array(3).fill({url: 'javascript:1'});
    const ui = await mount(
      surface([column('root', {componentId: 'row', path: '/rows'}), row], {rows}),
    );
    await ui.push(write('/rows/0/url', 'javascript:2'));
    expect(ui.errors).to.have.length(1);
    await ui.push(define([row]));
    expect(ui.errors).to.have.length(2);
  });

  it('is not remembered as the answer of an asynchronous function', async () => {
    const calls = [];
    const rate = defineFunction({
      name: 'rate',
      args: z.object({of: z.string()}),
      async run({of}) {
        calls.push(of);
        if (of === 'b') return 'Other';
        return calls.length < 4 ? fail() : 'Rate';
      },
    });
    const ui = await mount(
      surface([text('root', call('rate', {of: {path: '/of'}}))], {of: 'a'}),
      having({functions: [rate]}),
    );
    for (const of of ['b', 'a', 'b', 'a']) {
      await frame();
      await ui.push(write('/of', of));
    }
    await frame();
    expect([ui.text(), calls.join(''), ui.errors.length]).to.eql(['Rate', 'abaa', 2]);
  });
});

describe('an error that nobody listens for', () => {
  const original = console.error;
  let logged;
  beforeEach(() => {
    logged = [];
    console.error = (words) => logged.push(words);
  });
  afterEach(() => (console.error = original));

  const unknown = surface([component('root', 'Nonesuch', {}), text('other', 'A', {colour: 1})]);

  it('goes to the console once, however many views show the client, and a warning does not', async () => {
    const client = new A2uiClient();
    for (let count = 0; count < 2; count++)
      document.body.append(Object.assign(document.createElement('a2ui-view'), {client}));
    client.push(unknown);
    await client.whenSettled();
    expect(logged).to.have.length(1);
    expect(logged[0]).to.match(/UNKNOWN_COMPONENT_TYPE.*Nonesuch/);
  });

  it('stays out of it if the client, the view or an ancestor has a listener', () => {
    for (const targetOf of [(view) => view.client, (view) => view, () => window]) {
      const view = document.body.appendChild(document.createElement('a2ui-view'));
      const codes = [];
      targetOf(view).addEventListener('a2ui-error', ({detail}) => codes.push(detail.code), {
        once: true,
      });
      view.push(unknown);
      expect([codes, logged]).to.eql([['UNKNOWN_COMPONENT_TYPE'], []]);
    }
  });
});

describe("one view's slow download", () => {
  it('holds up neither the whenSettled() nor the List of another', async () => {
    const Slow = defineComponent({
      name: 'Slow',
      props: z.object({}),
      load: () => new Promise(() => {}),
    });
    const slow = Object.assign(document.createElement('a2ui-view'), having({components: [Slow]}));
    document.body.append(slow);
    slow.push(surface([component('root', 'Slow')]));
    let hasSettled = false;
    void slow.whenSettled().then(() => (hasSettled = true));

    const rows = Array.from({length: 2000}, (_, index) => `Row ${index}`);
    const list = component('root', 'List', {children: {componentId: 'row', path: '/rows'}});
    const ui = await mount(surface([list, text('row', {path: '.'})], {rows}));
    await frame();
    const scroller = ui.part('root', 'scroller');
    scroller.scrollTop = scroller.scrollHeight;
    for (let frames = 0; frames < 5; frames++) await frame();
    expect([ui.text().endsWith('Row 1999'), hasSettled]).to.eql([true, false]);
  });
});
