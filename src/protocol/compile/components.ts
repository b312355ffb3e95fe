import {commonProps} from '../../catalog/common-props.js';
import type {Catalog, ComponentType} from '../../catalog/catalog.js';
import {checkWhole} from '../../catalog/parse.js';
import {extensionOf, hasFormulas} from '../../catalog/default.js';
import {children} from '../../catalog/roles.js';
import type {RawComponent} from '../version.js';
import {isObject, sizeOf, type JsonObject} from '../../common/json.js';
import {nearest, respell, withKnownKeys} from '../../common/names.js';
import {notLoaded, quote} from '../../common/errors.js';
import {enforce} from '../../common/limits.js';
import {partsOf, type Definition, type Expression} from '../../model/definition.js';
import {catalogFor} from '../catalogs.js';
import {valueError, type Translation} from '../translation.js';
import {readChecks} from './actions.js';
import {CONDITION, membersOf, shapeOf, type Shape} from '../../catalog/shape.js';
import {ValueCompiler} from './values.js';
import {isExtendedName} from '../../components/extended/list.js';

const propShapes = new WeakMap<ComponentType, Map<string, Shape>>();

function propsOf(type: ComponentType): Map<string, Shape> {
  if (!propShapes.has(type)) {
    propShapes.set(type, new Map([...membersOf(type.props), ...membersOf(commonProps)]));
  }
  return propShapes.get(type)!;
}

const CHILDREN = shapeOf(children());

/** The official v0.8 renderer shows `children` where a container takes one `child`. */
function withSeveralChildren(
  {name}: ComponentType,
  shapes: Map<string, Shape>,
  props: JsonObject,
  raw: RawComponent,
  translation: Translation,
): Map<string, Shape> {
  translation.warn(
    raw.placeOf('children'),
    `A ${name} has one "child". Put several into a Column.`,
  );
  props['child'] = props['children'];
  delete props['children'];
  return new Map(shapes).set('child', CHILDREN);
}

/** Takes a key of the protocol's out of the properties. Where the component has its own of that name, only "@" marks the protocol's. */
function takeOut(
  key: string,
  props: JsonObject,
  component: JsonObject,
  shapes: Map<string, Shape>,
): unknown {
  const isOwn = shapes.has(key) && (key in component || !(`@${key}` in component));
  const name = isOwn ? `@${key}` : key;
  const value = props[name];
  if (name in props) delete props[name];
  return value;
}

/** Notes a property that may repeat something on screen. */
function countList(definition: Definition, value: Expression): void {
  const countItems = definition.type?.traits?.countItems;
  if (value.kind === 'convert') countList(definition, value.source);
  else if (value.kind === 'binding') definition.boundLists.push(value);
  else if (value.kind === 'literal') definition.listItems += (countItems ?? sizeOf)(value.value);
  else if (value.kind !== 'call') {
    if (value.kind === 'list') definition.listItems += value.items.length;
    if (countItems) for (const part of partsOf(value)) countList(definition, part);
  }
}

/** Only `formatString` fills in a path. Code, and the `${…}` of a shell or a template, are meant as they stand. */
function warnOfRawPaths(
  {type, constants}: Definition,
  raw: RawComponent,
  translation: Translation,
) {
  const prop = type?.traits?.text ?? '';
  const text = constants[prop];
  if (typeof text !== 'string' || !text.includes('${/')) return;
  const path = /\$\{\/[\w/~-]*\}/.exec(text.replace(/(`+)[^]*?\1/g, ''))?.[0];
  if (path)
    translation.warn(
      raw.placeOf(prop),
      `${quote(path)} shows as it is written. To fill in the data, put the text into formatString.`,
    );
}

function findType(
  name: unknown,
  catalog: Catalog,
  at: string,
  translation: Translation,
): ComponentType | undefined {
  if (typeof name !== 'string') {
    translation.caught(valueError(at, 'the name of a component type', name), at);
    return undefined;
  }
  const {components} = catalog;
  if (!components.get(name) && isExtendedName(name) && extensionOf([catalog])) {
    translation.caught(notLoaded('the extended catalog'), at);
    return undefined;
  }
  const meant = components.get(name) ? name : respell(name, components.keys());
  if (meant && meant !== name) translation.respelt(at, name, meant);
  if (meant || translation.isFull) return components.get(meant ?? name);
  const details = {
    expected: `one of ${[...components.keys()].join(', ')}`,
    suggestion: nearest(name, components.keys()),
  };
  const message = `The catalog has no component type ${quote(name)}.`;
  translation.error(at, message, details, 'UNKNOWN_COMPONENT_TYPE');
  return undefined;
}

export function readComponent(
  id: string,
  component: JsonObject,
  at: string,
  translation: Translation,
): Definition {
  const raw = translation.version.syntax.unwrap(component, at);
  const isOwnId = translation.host.catalogs.some(({components}) => {
    const type = 'catalogId' in raw.props && components.get(raw.type as string);
    return type && propsOf(type).has('catalogId');
  });
  const catalog = catalogFor(
    raw.props[isOwnId ? '@catalogId' : 'catalogId'],
    raw.placeOf('catalogId'),
    translation,
  );
  const type = findType(raw.type, catalog, `${at}/component`, translation);
  const props = {...(type?.adapt?.(raw.props) ?? raw.props)};
  let shapes = type ? propsOf(type) : new Map<string, Shape>();
  const [checks, metadata] = ['checks', 'metadata', 'catalogId'].map((key) =>
    takeOut(key, props, component, shapes),
  );
  const compiler = new ValueCompiler(translation);
  const {children, actions, urls, seeds} = compiler;
  const definition: Definition = {
    id,
    type,
    catalog,
    at,
    source: component,
    version: translation.version.name,
    serial: translation.serial,
    trusted: translation.trusted,
    constants: {},
    visible: undefined,
    bound: [],
    checks: [],
    children,
    actions,
    urls,
    seeds,
    listItems: 0,
    boundLists: [],
    metadata: isObject(metadata) ? metadata : undefined,
  };
  if (!type) return definition;

  if (checks) definition.checks = readChecks(checks, raw.placeOf('checks'), compiler);
  if (type.traits?.container && shapes.has('child') && props['children'] && !props['child'])
    shapes = withSeveralChildren(type, shapes, props, raw, translation);
  for (const key of ['visible', 'disabled'] as const) {
    if (!(key in props) || shapes.has(key) || (key === 'disabled' && !hasFormulas(catalog)))
      continue;
    definition[key] = compiler.compile(
      CONDITION,
      props[key] ?? key === 'visible',
      raw.placeOf(key),
    );
    delete props[key];
  }
  const {rest} = shapeOf(type.props);
  const others = rest?.type === 'never' ? undefined : rest;
  for (const [name, value] of compiler.members(shapes, props, raw, others)) {
    const shape = shapes.get(name);
    if (name !== 'value' && !shape?.role && (shape?.item || shape?.isFree))
      countList(definition, value);
    if (value.kind === 'literal') definition.constants[name] = value.value;
    else definition.bound.push([name, value]);
  }
  warnOfRawPaths(definition, raw, translation);
  if (compiler.itemConditions) definition.itemConditions = compiler.itemConditions;
  try {
    // With bindings, that has to wait until it is shown.
    if (!definition.bound.length) checkWhole(type.props, definition.constants, at);
    return definition;
  } catch (error) {
    translation.caught(error, at);
    return {...definition, type: undefined};
  }
}

/** Validates and compiles the `components` of a message. One with no id is left out. */
export function readComponents(components: unknown[], translation: Translation): Definition[] {
  enforce(translation.limits, 'componentsPerSurface', components.length);
  const definitions = new Map<string, Definition>();
  for (const [index, each] of components.entries()) {
    const at = `/components/${index}`;
    const isPlain = !isObject(each) || ('id' in each && 'component' in each);
    const component = isPlain ? each : withKnownKeys(each, ['id', 'component']);
    const given = isObject(component) ? component['id'] : undefined;
    if (!isObject(component)) translation.caught(valueError(at, 'a component', component), at);
    else if (typeof given !== 'string' && typeof given !== 'number') {
      translation.caught(valueError(`${at}/id`, 'a string', given), at);
    } else {
      const id = String(given);
      translation.componentId = id;
      if (definitions.has(id)) {
        const message = `The id ${quote(id)} is used twice in one message; the later one counts.`;
        translation.error(`${at}/id`, message, {}, 'INTEGRITY_ERROR');
      }
      definitions.set(id, readComponent(id, component, at, translation));
      translation.componentId = undefined;
    }
  }
  return [...definitions.values()];
}
