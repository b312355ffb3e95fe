import {toBoolean, toNumber} from '../../common/coerce.js';
import {isObject, type JsonObject, type Path} from '../../common/json.js';
import {respell} from '../../common/names.js';
import {below, checkKeys} from '../../common/pointer.js';
import type {Binding} from '../../model/definition.js';
import type {RawComponent, Syntax} from '../version.js';

const LAYOUT = {distribution: 'justify', alignment: 'align'};

/** By component, the properties that later versions renamed. */
const RENAMED = new Map<string, Record<string, string>>(
  Object.entries<Record<string, string>>({
    Text: {usageHint: 'variant'},
    Image: {usageHint: 'variant', altText: 'description'},
    Row: LAYOUT,
    Column: LAYOUT,
    List: {alignment: 'align'},
    Tabs: {tabItems: 'tabs'},
    Modal: {entryPointChild: 'trigger', contentChild: 'content'},
    TextField: {text: 'value', textFieldType: 'variant'},
    MultipleChoice: {selections: 'value', variant: 'displayStyle'},
    Slider: {minValue: 'min', maxValue: 'max'},
  }),
);

/** Dots and brackets separate keys too, and there are no escapes. */
export const parsePath = (path: string): Path => checkKeys(path.split(/[/.[\]]/).filter(Boolean));

function binding(source: string): Binding {
  const path = parsePath(source);
  if (!source.startsWith('/')) return {kind: 'binding', path, absolute: false};
  // Agents write `/name` and `/item/name` inside a template and mean the item's name.
  const itemPaths = ['item', 'text', 'label'].includes(path[0] ?? '')
    ? [path, path.slice(1)]
    : [path];
  // `/text` alone means the item itself only if it says `item`.
  if (itemPaths[1]?.length === 0 && path[0] !== 'item') itemPaths.pop();
  return {kind: 'binding', path, absolute: true, itemPaths};
}

export function unwrap({id: _id, component, ...beside}: JsonObject, at: string): RawComponent {
  const [type, nested] = isObject(component)
    ? (Object.entries(component).find(([, value]) => value !== null) ?? [])
    : [component];
  const renamed = RENAMED.get(type as string) ?? {};
  const props = {...beside};
  const places = new Map(Object.keys(beside).map((key) => [key, below(at, key)]));
  const inside = isObject(component) ? below(`${at}/component`, String(type)) : at;
  for (const [key, value] of Object.entries(isObject(nested) ? nested : {})) {
    props[renamed[respell(key, Object.keys(renamed)) ?? ''] ?? key] = value;
  }
  for (const [old, name] of Object.entries(renamed)) places.set(name, below(inside, old));

  if (props['fit'] === 'scale-down') props['fit'] = 'scaleDown';
  if (type === 'Button' && 'primary' in props) {
    if (toBoolean(props['primary'])) props['variant'] = 'primary';
    delete props['primary'];
  }
  if (type === 'MultipleChoice') {
    const isSingle = toNumber(props['maxAllowedSelections']) === 1;
    props['variant'] = isSingle ? 'mutuallyExclusive' : 'multipleSelection';
  }
  return {
    type: type === 'MultipleChoice' ? 'ChoicePicker' : type,
    props,
    placeOf: (prop) => places.get(prop) ?? below(inside, prop),
    spell: (prop) => Object.keys(renamed).find((old) => renamed[old] === prop) ?? prop,
  };
}

export const syntax: Syntax = {pathKey: 'path', wrapped: true, binding, unwrap};
