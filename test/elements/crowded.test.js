// Things that would cover each other, or stand out of what holds them.
import {expect} from 'chai';
import {focused, mount} from '../support/dom.js';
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
