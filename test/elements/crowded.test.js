// Things that would cover each other, or stand out of what holds them.
import {expect} from 'chai';
import {focused, mount, until} from '../support/dom.js';
import {component, surface} from '../support/messages.js';

it('a long Badge stays inside its card', async () => {
  for (const text of ['Waiting for the second approval '.repeat(3), 'x'.repeat(90)]) {
    const ui = await mount(
      surface([
        component('root', 'Card', {child: 'row'}),
        component('row', 'Row', {children: ['badge']}),
        component('badge', 'Badge', {text}),
      ]),
      {style: 'width: 300px'},
    );
    const badge = ui.part('badge', 'badge');
    expect(badge.getBoundingClientRect().right).to.be.below(ui.box('root').right);
    expect(badge.scrollWidth).to.equal(badge.clientWidth);
  }
});

it('a KnowledgeGraph shows both of two opposite edges', async () => {
  const edges = [
    {source: 'A', target: 'B', label: 'sells to'},
    {source: 'B', target: 'A', label: 'pays'},
  ];
  const ui = await mount(
    surface([component('root', 'KnowledgeGraph', {nodes: ['A', 'B'], edges})]),
  );
  const apart = (selector) => {
    const [a, b] = ui.all(selector).map((each) => each.getBoundingClientRect());
    return Math.hypot(a.x - b.x, a.y - b.y);
  };
  expect(apart('line')).to.be.above(8);
  expect(apart('text')).to.be.above(20);
});

it("a KnowledgeGraph's names leave its arrowheads in sight", async () => {
  const nodes = ['Ada', 'Bo', 'Cy'];
  const edges = [
    [0, 1],
    [1, 0],
    [1, 2],
  ].map(([from, to]) => ({from: nodes[from], to: nodes[to]}));
  const props = {nodes, edges, directed: true, height: 240};
  const ui = await mount(surface([component('root', 'KnowledgeGraph', props)]), {
    style: 'width: 328px',
  });
  await until(() => ui.find('[data-side]'));
  const names = ui.all('[data-side]').map((each) => each.getBoundingClientRect());
  for (const line of ui.all('line')) {
    const {x, y} = line
      .getPointAtLength(line.getTotalLength() - 15)
      .matrixTransform(line.getScreenCTM());
    const over = names.filter(
      (box) => box.left < x && x < box.right && box.top < y && y < box.bottom,
    );
    expect(over).to.eql([]);
  }
});

describe('Map', () => {
  const markers = [
    {lat: 48.86, lng: 2.33, label: 'Louvre'},
    {lat: 48.86, lng: 2.33, label: 'Café'},
    {lat: 52.5, lng: 13.4, label: 'Berlin'},
  ];
  const map = (given) =>
    mount(surface([component('root', 'Map', {markers: given, action: {event: {name: 'go'}}})]));

  it('lets the pointer and the keys reach each marker of one spot', async () => {
    const ui = await map(markers);
    const pin = ui.find('.a2ui-pins');
    await ui.click(pin);
    await ui.click(ui.all('.leaflet-popup button')[1]);
    await ui.press('Escape');
    expect(focused()).to.equal(pin);
    await ui.press('Enter', 'Tab', 'Enter');
    expect(ui.actions.map(({context}) => context.marker.label)).to.eql(['Café', 'Louvre']);
  });

  it('reports a marker that it cannot place, and still lists it', async () => {
    const ui = await map([markers[2], {lat: 999, lng: 0, label: 'Atlantis'}]);
    expect(ui.errors[0].message).to.match(/"Atlantis" cannot be placed/);
    expect(ui.all('li').at(-1).textContent).to.equal('Atlantis (not on the map)');
  });
});
