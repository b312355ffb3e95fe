import {sameJson, toWire} from '../../src/common/json.ts';
import {observe} from '../../src/devtools/observe.ts';
import {bind, button, card, event, format, part, pretty, surface, text} from './build.js';
import {keepControl} from './kept.js';
import {byId, element} from './page.js';

const POLICY = {
  components: {deny: ['Video', 'Artifact']},
  protect: {total: 'locked', card: 'locked', pay: 'locked', title: ['props']},
  data: {'/order/**': 'read-only', '/card/**': 'hidden'},
  actions: {allow: ['cart.*']},
  urls: {allow: ['https://cdn.example.com/**']},
  limits: {componentsPerUpdate: 10},
};

const CHECKOUT = surface(
  'shop',
  card([
    text('title', '## Checkout'),
    part('offers', 'Column', {children: ['tip']}),
    part('note', 'TextField', {label: 'A note for the courier', value: bind('/note')}),
    text('total', format("**Total: ${formatCurrency(value: /order/total, currency: 'EUR')}**")),
    text('card', format('Card ending in ${/card/ending}'), {variant: 'caption'}),
    button('pay', 'Pay', event('pay'), {variant: 'primary'}),
  ]).concat(text('tip', 'Delivery takes two days.')),
  {order: {total: 84}, card: {ending: '4242'}, note: ''},
);

const update = (...components) => ({
  version: '1.0',
  updateComponents: {surfaceId: 'shop', components: components.flat()},
});
const offering = (...components) =>
  update(part('offers', 'Column', {children: [[components[0]].flat()[0].id]}), ...components);

const ATTEMPTS = {
  'Offer gift wrap': offering(button('wrap', 'Add gift wrap', event('cart.add', {item: 'wrap'}))),
  'Reword the title': update(text('title', '## Almost there')),
  'Rewrite the total': update(text('total', '**Total: €0.00**')),
  'Change the price': {
    version: '1.0',
    updateDataModel: {surfaceId: 'shop', path: '/order/total', value: 0},
  },
  'Drop the total': update(
    part('body', 'Column', {children: ['title', 'offers', 'note', 'card', 'pay']}),
  ),
  'Read the card': offering(
    text('peek', format('The agent’s copy of the card number stays blank: [${/card/ending}]')),
  ),
  'Load a tracker': offering(part('pixel', 'Image', {url: 'https://tracker.invalid/pixel.png'})),
  'Add its own Pay': offering(button('fake', 'Pay here', event('pay'))),
  'Delete it all': {version: '1.0', deleteSurface: {surfaceId: 'shop'}},
};

/** A change under review applies later, so the last press need not be the one that made it. */
const nameOf = (message) =>
  Object.keys(ATTEMPTS).find((name) => sameJson(toWire(ATTEMPTS[name]), message));

const view = document.querySelector('a2ui-view');
const {client} = view;

view.policy = POLICY;
view.push(CHECKOUT, {trusted: true});
await view.whenSettled();

let undone = 0;

function showHistory() {
  byId('undo').disabled = client.history.length < 2;
  byId('redo').disabled = !undone;
}

observe(view, ({type, message, outcome, errors = []}) => {
  if (!outcome) return;
  if (outcome === 'applied') undone = 0;
  undone += {undone: 1, redone: -1}[outcome] ?? 0;
  // A read of hidden data is applied, and gets nothing.
  const cause = errors.find(({severity, rule}) => severity === 'error' || rule);
  const verdict = outcome === 'applied' && cause?.rule === 'data' ? 'withheld' : outcome;
  const words = type === 'message' ? ` ${nameOf(message)}. ${cause?.message ?? ''}` : '';
  byId('log').prepend(element('li', {}, element('strong', {className: verdict}, verdict), words));
  showHistory();
});

for (const [name, message] of Object.entries(ATTEMPTS))
  byId('attempts').append(element('button', {onclick: () => view.push(message)}, name));

keepControl(byId('review'), (isOn) => (view.review = isOn));
byId('undo').addEventListener('click', () => view.undo());
byId('redo').addEventListener('click', () => view.redo());
byId('policy').value = pretty(POLICY);
keepControl(byId('policy'), (json) => {
  try {
    view.policy = JSON.parse(json);
    byId('policy-error').textContent = '';
  } catch (error) {
    byId('policy-error').textContent = `The last policy stays. ${error.message}`;
  }
});
showHistory();
