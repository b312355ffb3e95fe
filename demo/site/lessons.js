import {bind, box, button, call, card, event, format, part, surface, text} from './build.js';

const binding = surface(
  'binding',
  card([
    text('greeting', format('## Hello, ${/name}')),
    part('name', 'TextField', {label: 'Name', value: bind('/name')}),
    [
      part('sliders', 'Column', {children: {componentId: 'slider', path: '/budget'}}),
      part('slider', 'Slider', {label: bind('label'), max: 500, value: bind('value')}),
    ],
    part('chart', 'Chart', {data: bind('/budget'), height: 180, title: 'Budget'}),
  ]),
  {
    name: 'traveller',
    budget: [
      {label: 'Trains', value: 240},
      {label: 'Hotels', value: 380},
      {label: 'Food', value: 150},
    ],
  },
);

const when = (id, tone, message, visible) => part(id, 'Alert', {tone, message, visible});
const isLarge = call('gt', {a: bind('/people'), b: 4});

const visibility = surface(
  'visibility',
  card([
    part('return', 'Switch', {label: 'Return trip', value: bind('/isReturn')}),
    part('back', 'DateTimeInput', {
      label: 'Back on',
      enableDate: true,
      value: bind('/back'),
      visible: bind('/isReturn'),
    }),
    part('people', 'Slider', {label: 'Travellers', min: 1, max: 9, value: bind('/people')}),
    when('group', 'info', 'Groups of five or more pay a fifth less.', isLarge),
    when('guest', 'neutral', 'Sign in to collect points.', call('not', {value: call('signedIn')})),
    when('member', 'success', 'You collect points on this trip.', call('signedIn')),
    when(
      'both',
      'warning',
      'Members get a compartment for their group.',
      call('and', {values: [call('signedIn'), isLarge]}),
    ),
  ]),
  {isReturn: false, back: '', people: 2},
);

const field = (id, label, rule) =>
  part(id, 'TextField', {
    label,
    value: bind(`/${id}`),
    checks: [{condition: call(rule, {value: bind(`/${id}`)})}],
  });
const say = (words) => ({set: {'/status': words}});

const actions = surface(
  'actions',
  card([
    field('email', 'Email', 'email'),
    field('site', 'Website', 'url'),
    box('buttons', 'Row', [
      button(
        'save',
        'Save',
        {
          // What the last press said must not stand under a Save that is refused.
          functionCall: call('set', {path: bind('/status'), value: ''}),
          onSuccess: {
            functionCall: call('validateForm'),
            onSuccess: {
              ...event('save', {email: bind('/email'), site: bind('/site')}),
              onSuccess: say('Saved.'),
            },
          },
        },
        {variant: 'primary'},
      ),
      button('sync', 'Sync', {...event('sync'), onError: say('$error.message')}),
      button('delete', 'Delete', {
        ...event('delete'),
        confirm: {
          title: 'Delete your profile?',
          message: 'This cannot be undone.',
          variant: 'danger',
          confirmLabel: 'Delete it',
        },
        onSuccess: say('Deleted.'),
      }),
    ]),
    part('status', 'Alert', {
      message: bind('/status'),
      visible: call('neq', {a: bind('/status'), b: ''}),
    }),
  ]),
  {email: '', site: '', status: ''},
);

export const LESSONS = {binding, visibility, actions};
