// A scripted trip-booking agent. It keeps no state: each action's context carries what it needs.
import {bind, call} from '../site/build.js';

const version = '1.0';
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

let count = 0;

/** Prose, then a card that holds `children`. */
function reply(words, dataModel, children, components) {
  const card = [
    {id: 'root', component: 'Card', child: 'body'},
    {id: 'body', component: 'Column', children},
  ];
  const createSurface = {
    surfaceId: `trip-${++count}`,
    dataModel,
    components: [...card, ...components],
  };
  return `${words}\n${JSON.stringify({version, createSurface})}\n`;
}

function search(prompt) {
  const to = field('to', 'Destination', 'required');
  return reply(
    'I am a **scripted** demo agent, and can only book trains. Where to?',
    {to: /\bto (\p{Lu}\p{L}+)/u.exec(prompt)?.[1] ?? '', people: 1},
    ['to', 'people', 'search'],
    [
      to,
      {
        id: 'people',
        component: 'Slider',
        label: 'Travellers',
        min: 1,
        max: 6,
        value: bind('/people'),
      },
      ...button(
        'search',
        'Find trains',
        {to: bind('/to'), people: bind('/people')},
        {variant: 'primary', checks: to.checks},
      ),
    ],
  );
}

function list({to, people}) {
  const trains = ['07:12', '09:40', '13:05'].map((time, index) => ({
    to,
    time,
    price: (20 + String(to).length + index * 9) * people,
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

export async function* scriptedReply({prompt = '', messages: [{action} = {}]}, signal) {
  const step = STEPS.get(action?.name);
  for (const token of (step ? step(action.context) : search(prompt)).match(/[^]{1,24}/gu)) {
    if (signal?.aborted) return;
    yield token;
    await new Promise((resolve) => setTimeout(resolve, 12));
  }
}
