// Builders for the demo's messages, in A2UI v1.0.

export const bind = (path) => ({'@path': path});
export const call = (name, args = {}) => ({'@call': name, args});
export const format = (value) => call('formatString', {value});
export const event = (name, context) => ({event: {name, context}});
export const part = (id, component, props) => ({id, component, ...props});
export const text = (id, words, props) => part(id, 'Text', {text: words, ...props});
export const button = (id, label, action, props) => [
  part(id, 'Button', {child: `${id}-label`, action, ...props}),
  text(`${id}-label`, label),
];

/** A container, followed by its children. A list among them is a child with its own descendants. */
export const box = (id, component, children, props) => [
  part(id, component, {children: children.map((child) => [child].flat()[0].id), ...props}),
  ...children.flat(),
];

export const card = (children) => [
  part('root', 'Card', {child: 'body'}),
  ...box('body', 'Column', children),
];

export const surface = (surfaceId, components, dataModel) => ({
  version: '1.0',
  createSurface: {surfaceId, dataModel, components},
});

/** JSON with one line for whatever fits on one. */
export function pretty(value, indent = '') {
  const line = JSON.stringify(value);
  if (typeof value !== 'object' || indent.length + line.length <= 72) return line;
  const isList = Array.isArray(value);
  const members = Object.entries(value)
    .filter(([, each]) => each !== undefined)
    .map(
      ([key, each]) =>
        `${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}${pretty(each, `${indent}  `)}`,
    );
  return `${isList ? '[' : '{'}\n${members.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
