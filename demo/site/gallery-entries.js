import {bind, box, button, call, event, format, part, text} from './build.js';

const PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360"><path fill="#f6c99a" d="M0 0h640v360H0z"/><circle cx="450" cy="120" r="48" fill="#fff3d6"/><path fill="#c9795b" d="M0 250 150 110l170 150 110-80 210 120v60H0z"/><path fill="#3f5570" d="M0 290q160-40 320 0t320-10v80H0z"/></svg>')}`;

const entry = (components, data) => ({components, data});
const one = (component, props, data) => entry([part('root', component, props)], data);
const column = (children, data) => entry(box('root', 'Column', children), data);
const badges = (...words) => words.map((word) => part(word, 'Badge', {text: word, tone: 'info'}));
const options = (...labels) => labels.map((label) => ({label, value: label.toLowerCase()}));

const CITIES = ['Lisbon', 'Madrid', 'Lyon', 'Turin', 'Vienna', 'Ghent', 'Kraków'];
const orders = Array.from({length: 120}, (_, index) => ({
  order: 10_001 + index,
  city: CITIES[(index * 5) % 7],
  total: ((index * 7919) % 400) + 20,
}));

const basic = {
  Text: column([
    text('title', '#### Night train'),
    text('body', 'Leaves at **21:40** from platform 4.'),
    text('small', 'Breakfast is included', {variant: 'caption'}),
  ]),
  Image: one('Image', {url: PICTURE, description: 'Hills at dusk'}),
  Icon: entry(
    box(
      'root',
      'Row',
      ['home', 'search', 'favorite', 'mail', 'settings'].map((name) => part(name, 'Icon', {name})),
    ),
  ),
  Button: entry(
    box('root', 'Row', [
      button('book', 'Book', event('book'), {variant: 'primary'}),
      button('save', 'Save', event('save')),
      button('skip', 'Skip', event('skip'), {variant: 'borderless'}),
    ]),
  ),
  TextField: one('TextField', {
    label: 'Email',
    value: bind('/email'),
    placeholder: 'ada@example.com',
    checks: [{condition: call('email', {value: bind('/email')})}],
  }),
  CheckBox: one('CheckBox', {label: 'A seat by the window', value: true}),
  ChoicePicker: one('ChoicePicker', {
    label: 'Meals',
    variant: 'multipleSelection',
    displayStyle: 'chips',
    options: options('Breakfast', 'Lunch', 'Dinner'),
    value: ['lunch'],
  }),
  Slider: one('Slider', {label: 'Travellers', min: 1, max: 8, value: 3}),
  DateTimeInput: one('DateTimeInput', {label: 'Departure', enableDate: true, value: '2027-05-14'}),
  Row: entry(box('root', 'Row', badges('Lisbon', 'Madrid', 'Lyon'), {justify: 'spaceBetween'})),
  Column: column(badges('First', 'Second', 'Third')),
  List: entry(
    [
      part('root', 'List', {children: {componentId: 'stop', path: '/stops'}}),
      text('stop', format('**${time}** ${city}')),
    ],
    {stops: CITIES.slice(0, 3).map((city, index) => ({city, time: `${10 + index * 4}:15`}))},
  ),
  Card: entry([part('root', 'Card', {child: 'words'}), text('words', 'Coach 12, seat 41')]),
  Tabs: entry([
    part('root', 'Tabs', {
      tabs: [
        {title: 'Outward', child: 'out'},
        {title: 'Return', child: 'back'},
      ],
    }),
    text('out', 'Friday, 21:40'),
    text('back', 'Monday, 08:05'),
  ]),
  Modal: entry([
    part('root', 'Modal', {trigger: 'open', content: 'terms'}),
    ...button('open', 'Read the terms', event('open')),
    text('terms', 'You can cancel until the day before.'),
  ]),
  Divider: column([
    text('fare', 'Fare: €64'),
    part('line', 'Divider'),
    text('sum', '**Total: €64**'),
  ]),
  Video: one('Video', {
    url: 'media/dusk.webm',
    posterUrl: PICTURE,
    accessibility: {label: 'The sun sets behind the hills'},
  }),
  AudioPlayer: one('AudioPlayer', {url: 'media/chime.wav', description: 'A station chime'}),
};

const slice = (label, value, ...parts) => ({
  label,
  value,
  drillDown: parts.map(([label, value]) => ({label, value})),
});

const data = {
  Chart: column(
    [
      part('type', 'Select', {
        value: bind('/type'),
        options: options('Bar', 'Line', 'Area', 'Scatter', 'Pie', 'Donut'),
        accessibility: {label: 'Chart type'},
      }),
      part('chart', 'Chart', {
        chartType: bind('/type'),
        data: bind('/trips'),
        title: 'Trips by quarter',
        x: 'quarter',
        y: ['day', {key: 'night', label: 'Night train'}],
        format: 'integer',
        action: event('point'),
      }),
    ],
    {
      type: 'bar',
      trips: [
        {quarter: 'Q1', day: 120, night: 80},
        {quarter: 'Q2', day: 340, night: 150},
        {quarter: 'Q3', day: 410, night: 290},
        {quarter: 'Q4', day: 250, night: 170},
      ],
    },
  ),
  'Chart with a mark': one('Chart', {
    title: 'Revenue by route',
    data: [
      {route: 'Lisbon to Madrid', revenue: 91200},
      {route: 'Lyon to Milan', revenue: 64500},
      {route: 'Vienna to Prague', revenue: 38900},
    ],
    x: 'route',
    y: 'revenue',
    format: 'EUR',
    horizontal: true,
    marks: [{at: 60000, label: 'Target'}],
  }),
  'Chart with drill-down': one('Chart', {
    chartType: 'donut',
    title: 'Sales. Click a slice.',
    height: 330,
    data: [
      slice('Tickets', 58, ['Day', 37], ['Night', 21]),
      slice('Food', 27, ['Meals', 18], ['Drinks', 9]),
      slice('Bikes', 15, ['Hire', 11], ['Transport', 4]),
    ],
  }),
  Table: entry(
    [
      part('root', 'Table', {
        title: 'Orders',
        rows: bind('/orders'),
        columns: [
          'order',
          {key: 'city', cell: 'city'},
          {key: 'total', format: 'EUR', total: 'sum'},
        ],
        searchable: true,
        exportable: true,
        pageSize: 8,
        rowKey: 'order',
        selected: bind('/picked'),
        rowActions: [{label: 'Open', action: event('open', {order: bind('order')})}],
      }),
      part('city', 'Badge', {text: bind('city')}),
    ],
    {orders, picked: []},
  ),
  Metric: entry(
    box('root', 'GridLayout', [
      part('sales', 'Metric', {
        label: 'Sales',
        value: bind('/sales'),
        format: 'EUR',
        change: 0.124,
        caption: 'on May',
        trend: bind('/weeks'),
      }),
      part('late', 'Metric', {
        label: 'Late trains',
        value: 0.062,
        format: 'percent',
        change: 0.08,
        good: 'down',
        caption: 'on May',
      }),
    ]),
    {sales: 48210, weeks: [31000, 35500, 33900, 40200, 38700, 44100, 48210]},
  ),
  Facts: one(
    'Facts',
    {
      items: [
        {label: 'Route', value: 'Lisbon to Madrid'},
        {label: 'Leaves', value: bind('/leaves'), format: 'datetime'},
        {label: 'Breakfast', value: true},
        {label: 'Fare', value: bind('/fare'), format: 'EUR'},
      ],
    },
    {leaves: '2027-05-14T21:40', fare: 64},
  ),
  Timeline: one('Timeline', {
    layout: 'alternating',
    groupBy: 'year',
    events: [
      ['2025-03-02', 'Route surveyed', 'Three options compared'],
      ['2025-11-18', 'Coaches ordered', 'Forty sleepers'],
      ['2026-06-01', 'First test run', 'Lisbon to Madrid'],
      ['2026-12-13', 'In service', 'Every night'],
    ].map(([date, title, description]) => ({date, title, description})),
  }),
  KnowledgeGraph: one('KnowledgeGraph', {
    nodes: CITIES.map((id, index) => ({
      id,
      group: index < 2 ? 'west' : index < 4 ? 'south' : 'north',
    })),
    edges: [
      [0, 1, 'night'],
      [1, 2, 'day'],
      [2, 3, 'day'],
      [3, 4, 'night'],
      [2, 5, 'day'],
      [4, 6, 'day'],
      [5, 4, 'night'],
    ].map(([from, to, label]) => ({source: CITIES[from], target: CITIES[to], label})),
    action: event('city'),
  }),
  Map: one('Map', {
    height: 340,
    markers: [
      ['Lisbon', 38.72, -9.14],
      ['Lyon', 45.76, 4.84],
      ['Vienna', 48.21, 16.37],
    ].map(([label, lat, lng]) => ({label, lat, lng, description: 'Main station'})),
    action: event('station'),
  }),
  Code: one('Code', {
    language: 'js',
    filename: 'fare.js',
    showLineNumbers: true,
    highlightLines: [3],
    code: "// Children travel at half price.\nexport function fare(age, base = 64) {\n  if (age < 12) return base / 2;\n  return age > 65 ? discount('senior') : base;\n}",
  }),
  Document: one('Document', {
    title: 'Before you travel',
    content:
      'Be at the platform **20 minutes** early.\n\n- Bring your passport\n- Bikes need a booking\n\n> Dogs sleep for free.',
  }),
  Media: one('Media', {src: PICTURE, alt: 'Hills at dusk', caption: 'The view after Madrid'}),
  Artifact: one('Artifact', {
    title: 'In a sandbox',
    html: '<button>Roll the die</button> <output></output>',
    css: 'body{display:grid;place-content:center;gap:1em;height:90vh;text-align:center}output{font-size:4em}',
    js: "const roll = () => (document.querySelector('output').value = Math.ceil(Math.random() * 6)); document.querySelector('button').onclick = roll; roll();",
  }),
  FileUpload: one('FileUpload', {
    label: 'Your passport',
    accept: '.pdf,image/*',
    maxSize: 5_000_000,
    maxFiles: 2,
    value: bind('/files'),
    action: event('uploaded'),
  }),
  Custom: one('Custom', {rendererKey: 'stars', title: 'Drawn by the host', props: {count: 4}}),
};

const small = {
  Alert: column([
    part('ok', 'Alert', {tone: 'success', title: 'Booked', message: 'Your ticket is on its way.'}),
    part('late', 'Alert', {tone: 'warning', message: 'This train runs **10 minutes** late.'}),
  ]),
  Badge: entry(
    box(
      'root',
      'Wrap',
      ['neutral', 'info', 'success', 'warning', 'error'].map((tone) =>
        part(tone, 'Badge', {text: tone, tone}),
      ),
    ),
  ),
  Chip: entry(
    box('root', 'Wrap', [
      part('plain', 'Chip', {label: 'Lisbon', icon: 'locationOn'}),
      part('on', 'Chip', {label: 'Direct', selected: true}),
      part('off', 'Chip', {label: 'Night', selected: false}),
    ]),
  ),
  Avatar: entry(
    box('root', 'Row', [
      part('a', 'Avatar', {url: PICTURE, name: 'Hills'}),
      part('b', 'Avatar', {name: 'Night Train'}),
      part('c', 'Avatar'),
    ]),
  ),
  IconButton: entry(
    box(
      'root',
      'Row',
      [
        ['share', 'primary'],
        ['edit', 'default'],
        ['delete', 'borderless'],
      ].map(([icon, variant]) => part(icon, 'IconButton', {icon, variant, action: event(icon)})),
    ),
  ),
  Switch: column([
    part('on', 'Switch', {label: 'Tell me of delays', value: true}),
    part('off', 'Switch', {label: 'Send offers', value: false}),
  ]),
  Select: column(
    [
      part('meal', 'Select', {
        label: 'Meal',
        placeholder: 'Choose one',
        options: options('Breakfast', 'Dinner', 'None'),
      }),
      part('city', 'Select', {
        label: 'Destination',
        placeholder: 'Search',
        value: bind('/city'),
        options: [...CITIES, 'Berlin', 'Milan', 'Oslo', 'Paris', 'Prague', 'Zürich'].sort(),
      }),
      part('class', 'Select', {
        label: 'Class',
        variant: 'cards',
        value: bind('/class'),
        options: [
          {label: 'Couchette', value: 'couchette', description: 'A bunk in a room for six'},
          {label: 'Sleeper', value: 'sleeper', description: 'A cabin of your own'},
        ],
      }),
    ],
    {city: '', class: 'sleeper'},
  ),
  NumberInput: one(
    'NumberInput',
    {label: 'Luggage', value: bind('/weight'), min: 0, max: 32, step: 0.5, unit: 'kg'},
    {weight: 18.5},
  ),
  DateRange: one(
    'DateRange',
    {label: 'Your stay', start: bind('/from'), end: bind('/to'), min: '2027-05-03'},
    {from: '2027-05-14', to: '2027-05-21'},
  ),
  ProgressBar: one('ProgressBar', {label: 'Seats taken', value: 72}),
  Loading: one('Loading', {label: 'Looking for trains'}),
  Watch: entry([
    part('root', 'Watch', {child: 'city', onInput: event('typed', {city: bind('/city')})}),
    part('city', 'TextField', {label: 'Each key sends an action', value: bind('/city')}),
  ]),
};

const structure = {
  GridLayout: entry(
    box(
      'root',
      'GridLayout',
      CITIES.slice(0, 6).flatMap((city) => [
        [part(city, 'Card', {child: `${city}-name`}), text(`${city}-name`, city)],
      ]),
      {columns: 3},
    ),
  ),
  Box: entry([
    part('root', 'Box', {maxWidth: 200, centered: true, danger: true, child: 'cancel'}),
    ...button('cancel', 'Cancel the trip', event('cancel'), {variant: 'primary'}),
  ]),
  TabBar: entry(
    [
      part('root', 'TabBar', {
        options: options('Outward', 'Return'),
        value: bind('/leg'),
        child: 'leg',
      }),
      text('leg', format('You are looking at the ${/leg} trip.')),
    ],
    {leg: 'outward'},
  ),
  Steps: entry(
    [
      part('root', 'Steps', {
        steps: [
          {title: 'Traveller', child: 'name'},
          {title: 'Extras', child: 'meal'},
          {title: 'Review', child: 'review'},
        ],
        finish: event('book', {name: bind('/name'), breakfast: bind('/breakfast')}),
        finishLabel: 'Book',
      }),
      part('name', 'TextField', {
        label: 'Name',
        value: bind('/name'),
        checks: [{condition: call('required', {value: bind('/name')})}],
      }),
      part('meal', 'Switch', {label: 'Breakfast', value: bind('/breakfast')}),
      part('review', 'Facts', {
        items: [
          {label: 'Name', value: bind('/name')},
          {label: 'Breakfast', value: bind('/breakfast')},
        ],
      }),
    ],
    {name: '', breakfast: false},
  ),
  Suggestions: one('Suggestions', {
    prompts: ['Is there a later train?', 'Add a bicycle', 'What does a sleeper cost?'],
  }),
  Accordion: one('Accordion', {
    items: [
      {title: 'May I bring a dog?', content: 'Yes, on a **lead**.'},
      {title: 'And a bicycle?', content: 'If you book its place.'},
    ],
  }),
  Collapsible: entry([
    part('root', 'Collapsible', {title: 'More options', child: 'quiet'}),
    part('quiet', 'Switch', {label: 'Quiet coach', value: false}),
  ]),
  Dialog: entry(
    [
      part('root', 'Column', {children: ['show', 'terms']}),
      part('show', 'Chip', {label: 'Show the terms', selected: bind('/open')}),
      part('terms', 'Dialog', {
        title: 'Terms',
        description: 'Tickets are valid on one train only.',
        open: bind('/open'),
      }),
    ],
    {open: false},
  ),
  Popover: one('Popover', {
    text: 'Couchette',
    content: 'A bunk in a shared compartment.',
    variant: 'hover',
  }),
  Menu: one('Menu', {
    label: 'Ticket',
    options: options('Print', 'Share'),
    value: bind('/chosen'),
    action: event('menu', {chosen: bind('/chosen')}),
  }),
  ToggleGroup: one('ToggleGroup', {options: options('Day', 'Week', 'Month'), value: 'week'}),
  Pagination: one('Pagination', {page: 5, totalPages: 12}),
  Formula: entry(
    [
      ...box('root', 'Column', [
        part('travellers', 'Slider', {label: 'Travellers', min: 1, max: 8, value: bind('/count')}),
        text(
          'total',
          call('formatCurrency', {value: call('formula', {name: 'fare'}), currency: 'EUR'}),
        ),
      ]),
      part('fare', 'Formula', {value: call('multiply', {a: bind('/count'), b: 64})}),
    ],
    {count: 3},
  ),
};

const aliases = {
  Heading: one('Heading', {text: 'Departures', level: 4}),
  RichText: one('RichText', {text: 'Text with **bold**, *italic* and `code`.'}),
  Container: entry(box('root', 'Container', badges('Above', 'Below'))),
  Center: entry(box('root', 'Center', badges('Middle'))),
  Expanded: entry(
    box('root', 'Row', [
      ...badges('Fixed'),
      box('rest', 'Expanded', [part('bar', 'ProgressBar', {value: 60})], {justify: 'center'}),
    ]),
  ),
  Wrap: entry(box('root', 'Wrap', badges(...CITIES))),
  Spacer: entry(box('root', 'Row', [...badges('Start'), part('gap', 'Spacer'), ...badges('End')])),
};

export const GALLERY = {
  'The basic catalog': basic,
  'Data and content': data,
  'Small parts': small,
  'Structure and navigation': structure,
  'Other names for basic components': aliases,
};
