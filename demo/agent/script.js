// A scripted agent that shows a shop's orders and books trips. It keeps no state: each action's context carries what it needs.
import {bind, call} from '../site/build.js';
import {bestSellers, openOrders, sales} from './dashboards.js';
import {newId, reply} from './reply.js';

const text = (id, words, variant) => ({id, component: 'Text', text: words, variant});
const button = (name, label, context, props) => [
  {
    id: name,
    component: 'Button',
    child: `${name}-label`,
    action: {event: {name, context}},
    ...props,
  },
  text(`${name}-label`, label),
];
const field = (id, label, rule) => ({
  id,
  component: 'TextField',
  label,
  value: bind(`/${id}`),
  checks: [{condition: call(rule, {value: bind(`/${id}`)})}],
});

const SURCHARGES = {Seat: 0, Couchette: 25, Sleeper: 60};
const FILLERS = /^(go|travel|get|book|take|visit|see|be|the|a|my|fly|ride|plan|know)$/i;
const AFTER_PLACE =
  /\s+(on|for|with|by|next|this|tomorrow|today|tonight|please|in|at|from|and)\b.*/i;

/** The place in such words as "i want to go to new york tomorrow". */
export function placeIn(prompt) {
  const phrases = [...prompt.matchAll(/\b(?:to|in|visit|see) (?=([\p{L} '-]+))/giu)];
  const place = phrases
    .map(([, words]) => words)
    .find((words) => !FILLERS.test(words.split(' ')[0]));
  return (place ?? '')
    .replace(AFTER_PLACE, '')
    .trim()
    .replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase());
}

function search(place) {
  const to = field('to', 'Destination', 'required');
  return reply(
    place
      ? `**${place}** is a fine choice. Tell me how many of you there are, and I will look for trains.`
      : 'I am a **scripted** agent, and only know sales, best sellers, open orders and trains. Where to?',
    {to: place, people: 1, seat: ['Seat']},
    ['title', 'to', 'people', 'seat', 'search'],
    [
      text('title', '### Plan your trip'),
      to,
      {
        id: 'people',
        component: 'Slider',
        label: 'Travellers',
        min: 1,
        max: 6,
        value: bind('/people'),
      },
      {
        id: 'seat',
        component: 'ChoicePicker',
        label: 'Class',
        displayStyle: 'chips',
        options: Object.keys(SURCHARGES).map((value) => ({value, label: value})),
        value: bind('/seat'),
      },
      ...button(
        'search',
        'Find trains',
        {to: bind('/to'), people: bind('/people'), seat: bind('/seat')},
        {variant: 'primary', checks: to.checks},
      ),
    ],
  );
}

function list({to, people, seat}) {
  const trains = ['07:12', '09:40', '13:05'].map((time, index) => ({
    to,
    time,
    price: (20 + String(to).length + index * 9 + SURCHARGES[seat[0]]) * people,
  }));
  return reply(
    `These made-up trains have room for ${Number(people)}:`,
    {trains},
    {componentId: 'train', path: '/trains'},
    [
      {id: 'train', component: 'Row', children: ['when', 'pick'], justify: 'spaceBetween'},
      text('when', call('formatString', {value: '${time} to ${to}'})),
      ...button('pick', call('formatCurrency', {value: bind('price'), currency: 'EUR'}), {
        train: bind(''),
      }),
    ],
  );
}

function form({train}) {
  const fields = [field('name', 'Name', 'required'), field('email', 'Email', 'email')];
  return reply(
    'Who is travelling?',
    {train, name: '', email: ''},
    ['name', 'email', 'book'],
    [
      ...fields,
      ...button(
        'book',
        'Book',
        {booking: bind('/')},
        {variant: 'primary', checks: fields.flatMap(({checks}) => checks)},
      ),
    ],
  );
}

const confirmation = ({booking}) =>
  reply(
    'Done. Nothing was really booked.',
    booking,
    ['title', 'summary'],
    [
      text('title', call('formatString', {value: '### Have a good trip, ${/name}'})),
      text(
        'summary',
        call('formatString', {
          value:
            "${/train/time} to ${/train/to}, ${formatCurrency(value: /train/price, currency: 'EUR')}. The ticket goes to ${/email}.",
        }),
      ),
    ],
  );

const STEPS = new Map([
  ['search', list],
  ['pick', form],
  ['book', confirmation],
]);

function answer(prompt) {
  if (/\b(train|trip|travel)/i.test(prompt)) return search(placeIn(prompt));
  if (/\b(ship|open)/i.test(prompt)) return openOrders(newId('open'));
  if (/\b(best|top|teas?|products?)\b/i.test(prompt)) return bestSellers(newId('teas'));
  if (/\b(sales|revenue|orders|dashboard|chart)/i.test(prompt)) return sales(newId('sales'));
  return search(placeIn(prompt));
}

export function scriptedReply({prompt = '', action}) {
  const step = STEPS.get(action?.name);
  return step ? step(action.context) : answer(prompt);
}
