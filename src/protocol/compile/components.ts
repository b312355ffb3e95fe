import {commonProps} from '../../catalog/basic/components.js';
import type {Catalog, ComponentType} from '../../catalog/catalog.js';
import {checkWhole} from '../../catalog/parse.js';
import {extension, defaultCatalogs, isExtendedName} from '../../catalog/default.js';
import {isObject, type JsonObject} from '../../common/json.js';
import {nearest, respell} from '../../common/names.js';
import {notLoaded, quote} from '../../common/errors.js';
import {enforce} from '../../common/limits.js';
import type {Definition} from '../../model/definition.js';
import {catalogFor} from '../catalogs.js';
import {valueError, type Reading} from '../reading.js';
import {readChecks} from './actions.js';
import {CONDITION, membersOf, shapeOf, type Shape} from '../../catalog/shape.js';
import {ValueCompiler} from './values.js';

const propShapes = new WeakMap<ComponentType, Map<string, Shape>>();

function propsOf(type: ComponentType): Map<string, Shape> {
  if (!propShapes.has(type)) {
    propShapes.set(type, new Map([...membersOf(type.props), ...membersOf(commonProps)]));
  }
  return propShapes.get(type)!;
}

function findType(
  name: unknown,
  {components}: Catalog,
  at: string,
  reading: Reading,
): ComponentType | undefined {
  if (typeof name !== 'string') {
    reading.caught(valueError(at, 'the name of a component type', name), at);
    return undefined;
  }
  const isExtended = reading.host.catalogs === defaultCatalogs && isExtendedName(name);
  if (isExtended && extension.isInBuild && !extension.module.peek()) {
    reading.caught(notLoaded('the extended catalog'), at);
    return undefined;
  }
  const meant = components.get(name) ? name : respell(name, components.keys());
  if (meant && meant !== name)
    reading.warn(at, `${quote(name)} was read as "${meant}". Write it that way.`);
  if (meant || reading.isFull) return components.get(meant ?? name);
  const details = {
    expected: `one of ${[...components.keys()].join(', ')}`,
    suggestion: nearest(name, components.keys()),
  };
  const message = `The catalog has no component type ${quote(name)}.`;
  reading.error(at, message, details, 'UNKNOWN_COMPONENT_TYPE');
  return undefined;
}

export function readComponent(
  id: string,
  component: JsonObject,
  at: string,
  reading: Reading,
): Definition {
  const raw = reading.version.syntax.unwrap(component, at);
  const catalog = catalogFor(raw.props['catalogId'], raw.placeOf('catalogId'), reading);
  const type = findType(raw.type, catalog, `${at}/component`, reading);
  const {
    checks,
    catalogId: _catalogId,
    metadata: _metadata,
    ...props
  } = type?.adapt?.(raw.props) ?? raw.props;
  const compiler = new ValueCompiler(reading);
  const {children, actions, urls, seeds} = compiler;
  const definition: Definition = {
    id,
    type,
    at,
    source: component,
    version: reading.version.name,
    serial: reading.serial,
    trusted: reading.trusted,
    constants: {},
    visible: undefined,
    bound: [],
    checks: [],
    children,
    actions,
    urls,
    seeds,
  };
  if (!type) return definition;

  if (checks) definition.checks = readChecks(checks, raw.placeOf('checks'), compiler);
  const shapes = propsOf(type);
  if ('visible' in props && !shapes.has('visible')) {
    definition.visible = compiler.compile(
      CONDITION,
      props['visible'] ?? true,
      raw.placeOf('visible'),
    );
    delete props['visible'];
  }
  const {rest} = shapeOf(type.props);
  const others = rest?.type === 'never' ? undefined : rest;
  for (const [name, value] of compiler.members(shapes, props, raw, others)) {
    if (value.kind === 'literal') definition.constants[name] = value.value;
    else definition.bound.push([name, value]);
  }
  try {
    // With bindings, that has to wait until it is shown.
    if (!definition.bound.length) checkWhole(type.props, definition.constants, at);
    return definition;
  } catch (error) {
    reading.caught(error, at);
    return {...definition, type: undefined};
  }
}

/** Validates and compiles the `components` of a message. One with no id is left out. */
export function readComponents(components: unknown[], reading: Reading): Definition[] {
  enforce(reading.limits, 'componentsPerSurface', components.length);
  const definitions = new Map<string, Definition>();
  for (const [index, component] of components.entries()) {
    const at = `/components/${index}`;
    const given = isObject(component) ? component['id'] : undefined;
    if (!isObject(component)) reading.caught(valueError(at, 'a component', component), at);
    else if (typeof given !== 'string' && typeof given !== 'number') {
      reading.caught(valueError(`${at}/id`, 'a string', given), at);
    } else {
      const id = String(given);
      reading.componentId = id;
      if (definitions.has(id)) {
        const message = `The id ${quote(id)} is used twice in one message; the later one counts.`;
        reading.error(`${at}/id`, message, {}, 'INTEGRITY_ERROR');
      }
      definitions.set(id, readComponent(id, component, at, reading));
      reading.componentId = undefined;
    }
  }
  return [...definitions.values()];
}
