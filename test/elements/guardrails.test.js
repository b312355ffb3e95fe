import {expect} from 'chai';
import {defineCatalog, defineComponent} from '../../dist/a2ui-catalog.js';
import {frame, mount} from '../support/dom.js';
import {call, column, component, define, field, surface, text, write} from '../support/messages.js';

describe('a policy', () => {
  it('holds for input that comes while its script loads, and for markdown links', async () => {
    const words = '[yes](https://ok.example/a) [no](https://no.example/a) https://no.example/b';
    const ui = await mount(
      [...surface([text('root', words)]), define([component('root', 'Video', {url: ''})])],
      {policy: {components: {deny: ['Video']}, urls: {allow: ['https://ok.example/**']}}},
    );
    expect([ui.text(), ui.all('a').map(({href}) => href)]).to.eql([
      'yes no https://no.example/b',
      ['https://ok.example/a'],
    ]);
  });

  it("makes an agent's field read-only where its data is", async () => {
    const ui = await mount([], {policy: {data: {'/plan': 'read-only'}}});
    ui.view.push(surface([], {plan: 'pro'}), {trusted: true});
    await ui.push(define([field('root', '/plan')]));
    await ui.click(ui.find('input'));
    await ui.type('x');
    expect([ui.data('/plan'), ui.find('input').value, ui.find('input').readOnly]).to.eql([
      'pro',
      'pro',
      true,
    ]);
  });

  it("shows hidden data in the host's components, and lets none of it out through them", async () => {
    const ui = await mount([], {policy: {data: {'/rows/*/pin': 'hidden'}}});
    const rowActions = [
      {label: 'Go', action: {event: {name: 'go', context: {all: {path: '/rows'}}}}},
    ];
    const link = call('formatString', {value: '[a](https://a.example/${/rows/0/pin})'});
    ui.view.push(
      surface(
        [
          column('root', ['t', 'l']),
          component('t', 'Table', {rows: {path: '/rows'}, rowActions}),
          text('l', link),
        ],
        {rows: [{name: 'A', pin: 's3cr3t'}]},
      ),
      {trusted: true},
    );
    await ui.view.whenSettled();
    await ui.click(ui.part('t', 'action'));
    expect([ui.text().includes('s3cr3t'), ui.actions[0].context, ui.all('a')]).to.eql([
      true,
      {all: [{name: 'A'}]},
      [],
    ]);
  });

  it("bounds a custom component's fetch by endpoint, and logs it", async () => {
    let fetch;
    const Probe = defineComponent({
      name: 'Probe',
      props: {type: 'object', properties: {}},
      render: (context) => void ({fetch} = context),
    });
    const ui = await mount(surface([component('root', 'Probe')]), {
      catalogs: [defineCatalog({id: 'p', components: [Probe]})],
      policy: {endpoints: {'/themes/*': 'read'}},
    });
    const outcomes = [];
    for (const [url, method] of [
      ['/themes/paper.css', 'GET'],
      ['/themes/paper.css', 'POST'],
      ['/themes/../package.json', 'GET'],
    ])
      outcomes.push(
        await fetch(url, {method}).then(
          ({status}) => status,
          ({code}) => code,
        ),
      );
    expect(outcomes).to.eql([200, 'POLICY_VIOLATION', 'POLICY_VIOLATION']);
    expect(ui.view.client.requestLog.map(({allowed, status}) => [allowed, status])).to.eql([
      [true, 200],
      [false, undefined],
      [false, undefined],
    ]);
  });
});

describe('review mode', () => {
  const marks = (ui) =>
    ui.all('[data-a2ui-change]').map(({dataset}) => `${dataset.a2uiChange} ${dataset.a2uiId}`);

  async function proposed() {
    const ui = await mount(
      surface(
        [
          column('root', ['name', 'price', 'old']),
          field('name', '/name'),
          text('price', {path: '/price'}),
          text('old', 'Old'),
        ],
        {price: 'Ten'},
      ),
    );
    await ui.set({review: true});
    await ui.push([
      define([column('root', ['name', 'price', 'new']), text('new', 'New')]),
      write('/price', 'Nine'),
    ]);
    await frame();
    return ui;
  }

  it('marks additions, removals and changes until they are accepted, and keeps what was typed meanwhile', async () => {
    const ui = await proposed();
    expect(marks(ui)).to.eql(['removed old', 'changed price', 'added new']);
    expect(ui.text()).to.contain('Changed Ten → Nine Added New Removed Old');
    await ui.click(ui.find('input'));
    await ui.type('Ada');
    await ui.click(ui.find('[part=accept]'));
    expect([ui.text(), marks(ui), ui.data('/name'), ui.errors]).to.eql([
      'name Nine New',
      [],
      'Ada',
      [],
    ]);
  });

  it('leaves no trace when rejected', async () => {
    const ui = await proposed();
    await ui.click(ui.find('[part=reject]'));
    expect([ui.text(), marks(ui)]).to.eql(['name Ten Old', []]);
  });
});

describe('undo', () => {
  it('keeps the field that the user is typing in', async () => {
    const ui = await mount([
      ...surface([column('root', ['name']), field('name', '/name')]),
      define([column('root', ['t', 'name']), text('t', 'Added')]),
    ]);
    await ui.click(ui.find('input'));
    await ui.type('A');
    ui.view.undo();
    await ui.type('da');
    expect([ui.text(), ui.data('/name')]).to.eql(['name', 'Ada']);
  });
});
