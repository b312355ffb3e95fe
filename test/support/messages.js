export const CATALOGS = {
  'v0.9': 'https://a2ui.org/specification/v0_9/catalogs/basic/catalog.json',
  '1.0': 'https://a2ui.org/specification/v1_0/catalogs/basic/catalog.json',
};

// Builders for messages about the surface `s`, in v0.9 unless told otherwise.

export const create = (options, version = 'v0.9') => ({
  version,
  createSurface: {surfaceId: 's', catalogId: CATALOGS[version] ?? CATALOGS['v0.9'], ...options},
});
export const define = (components, version = 'v0.9') => ({
  version,
  updateComponents: {surfaceId: 's', components},
});
export const write = (path, value, version = 'v0.9') => ({
  version,
  updateDataModel: {surfaceId: 's', path, value},
});
export const remove = () => ({version: 'v0.9', deleteSurface: {surfaceId: 's'}});

export const surface = (components, data = {}, version = 'v0.9') => [
  create({}, version),
  write('/', data, version),
  define(components, version),
];

/** A v0.8 surface, from `{id: {Type: props}}`. */
export const oldSurface = (components, contents = [], styles) => [
  {dataModelUpdate: {surfaceId: 's', contents}},
  {
    surfaceUpdate: {
      surfaceId: 's',
      components: Object.entries(components).map(([id, component]) => ({id, component})),
    },
  },
  {beginRendering: {surfaceId: 's', root: 'root', styles}},
];

export const component = (id, type, props) => ({id, component: type, ...props});
export const text = (id, value, props) => component(id, 'Text', {text: value, ...props});
export const column = (id, children, props) => component(id, 'Column', {children, ...props});
export const field = (id, path, props) =>
  component(id, 'TextField', {label: id, value: {path}, ...props});
export const button = (id, label, props) => [
  component(id, 'Button', {child: `${id}-label`, action: {event: {name: id}}, ...props}),
  text(`${id}-label`, label),
];
export const call = (name, args) => ({call: name, args});

export const jsonLines = (messages) =>
  messages.map((message) => `${JSON.stringify(message)}\n`).join('');
