export const rows = (count, label = 'Item') =>
  Array.from({length: count}, (_, index) => ({name: `${label} ${index}`, price: `$${index}.00`}));

export const paragraph = (index) =>
  `Step **${index}** is done, with a *short* note on \`part-${index}\`.`;

/** The workloads' messages in one protocol version. */
export function messagesFor(version) {
  const at = version === '1.0' ? '@' : '';
  const bind = (path) => ({[`${at}path`]: path});
  const call = (name, args) => ({[`${at}call`]: name, args});
  const catalogId = `https://a2ui.org/specification/${at ? 'v1_0' : 'v0_9'}/catalogs/basic/catalog.json`;
  const create = (surfaceId = 's') => ({version, createSurface: {surfaceId, catalogId}});
  const define = (components, surfaceId = 's') => ({
    version,
    updateComponents: {surfaceId, components},
  });
  const write = (path, value, surfaceId = 's') => ({
    version,
    updateDataModel: {surfaceId, path, value},
  });
  const text = (id, value) => ({id, component: 'Text', text: value});
  const row = (id, name, price) => [
    {id, component: 'Card', child: 'line'},
    {id: 'line', component: 'Row', children: ['name', 'price', 'buy']},
    text('name', name),
    text('price', price),
    {
      id: 'buy',
      component: 'Button',
      child: 'label',
      action: {event: {name: 'buy', context: {name}}},
    },
    text('label', 'Buy'),
  ];

  return {
    create,
    write,
    remove: () => ({version, deleteSurface: {surfaceId: 's'}}),
    list: (count, component = 'Column') => [
      create(),
      write('/', {rows: rows(count)}),
      define([
        {id: 'root', component, children: {componentId: 'row', path: '/rows'}},
        ...row('row', bind('name'), bind('price')),
      ]),
    ],
    nextParagraph: (index) =>
      define([
        {
          id: 'root',
          component: 'Column',
          children: Array.from({length: index + 1}, (_, each) => `p${each}`),
        },
        text(`p${index}`, paragraph(index)),
      ]),
    form(count) {
      const fields = Array.from({length: count}, (_, index) => {
        const value = bind(`/f${index}`);
        const checks = [
          {condition: call('required', {value}), message: 'Required'},
          {condition: call('length', {value, max: 50}), message: 'Too long'},
        ];
        return {id: `f${index}`, component: 'TextField', label: `Field ${index}`, value, checks};
      });
      const ids = fields.map(({id}) => id);
      return [
        create(),
        write('/', Object.fromEntries(ids.map((id) => [id, 'a']))),
        define([
          {id: 'root', component: 'Column', children: ['echo', ...ids]},
          text('echo', bind('/f0')),
          ...fields,
        ]),
      ];
    },
    smallSurface: (index) => [
      create(`s${index}`),
      write('/', rows(1, `Reply ${index}`)[0], `s${index}`),
      define(row('root', bind('/name'), bind('/price')), `s${index}`),
    ],
    booking: () => [
      create(),
      write('/', {name: '', guests: 2, seat: ['inside'], news: false}),
      define([
        {id: 'root', component: 'Card', child: 'body'},
        {
          id: 'body',
          component: 'Column',
          children: ['top', 'name', 'guests', 'seat', 'news', 'book'],
        },
        {id: 'top', component: 'Row', children: ['icon', 'about']},
        {id: 'icon', component: 'Icon', name: 'calendarToday'},
        text('about', 'A table at **Osteria Lume**, tonight at *eight*.'),
        {id: 'name', component: 'TextField', label: 'Name', value: bind('/name')},
        {id: 'guests', component: 'Slider', label: 'Guests', max: 8, value: bind('/guests')},
        {
          id: 'seat',
          component: 'ChoicePicker',
          label: 'Seat',
          value: bind('/seat'),
          options: ['inside', 'terrace'].map((value) => ({label: value, value})),
        },
        {id: 'news', component: 'CheckBox', label: 'Remind me', value: bind('/news')},
        {id: 'book', component: 'Button', child: 'label', action: {event: {name: 'book'}}},
        text('label', 'Book'),
      ]),
    ],
    productCard: () => [
      create(),
      define([
        {id: 'root', component: 'Card', child: 'body'},
        {id: 'body', component: 'Column', children: ['title', 'about', 'price', 'buy']},
        at
          ? text('title', '### Travel kettle')
          : {...text('title', 'Travel kettle'), variant: 'h3'},
        text('about', 'Folds flat and boils half a litre.'),
        text('price', call('formatCurrency', {value: 39, currency: 'USD'})),
        {
          id: 'buy',
          component: 'Button',
          variant: 'primary',
          child: 'label',
          action: {event: {name: 'buy'}},
        },
        text('label', 'Add to cart'),
      ]),
    ],
  };
}
