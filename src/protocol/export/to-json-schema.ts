import * as core from 'zod/v4/core';
import type {Catalog, ComponentType, FunctionType} from '../../catalog/catalog.js';
import {toWire, type JsonObject} from '../../common/json.js';
import {shapeOf, type Shape} from '../../catalog/shape.js';

export type ExportVersion = 'v0.9' | '1.0';

/** What the versions spell differently. */
export const SPELLING = {
  'v0.9': {folder: 'v0_9', call: 'call', path: 'path'},
  '1.0': {folder: 'v1_0', call: '@call', path: '@path'},
};

const COMMON_NAMES: Record<string, string> = {
  string: 'DynamicString',
  number: 'DynamicNumber',
  boolean: 'DynamicBoolean',
  child: 'ComponentId',
  children: 'ChildList',
  action: 'Action',
};

/** Each as its official catalog does. */
const COMMON_TYPES = {
  'v0.9': 'https://a2ui.org/specification/v0_9/common_types.json',
  '1.0': 'common_types.json',
};

const common = (version: ExportVersion, name: string) => ({
  $ref: `${COMMON_TYPES[version]}#/$defs/${name}`,
});

/** A description may sit on any of a schema's wrappers. */
export function descriptionOf(schema: core.$ZodType): string | undefined {
  const {innerType} = schema._zod.def as {innerType?: core.$ZodType};
  return core.globalRegistry.get(schema)?.description ?? (innerType && descriptionOf(innerType));
}

function objectSchema(schema: core.$ZodObject, version: ExportVersion) {
  const members = Object.entries(schema._zod.def.shape);
  const properties = members.map(([key, member]) => {
    const shape = shapeOf(member);
    const fallback = shape.required ? undefined : shape.fallback;
    return [
      key,
      {...valueSchema(shape, version), description: descriptionOf(member), default: fallback},
    ];
  });
  return {
    type: 'object',
    properties: Object.fromEntries(properties) as JsonObject,
    required: members.filter(([, member]) => shapeOf(member).required).map(([key]) => key),
  };
}

function valueSchema(
  {schema, type, role, item, members, options, values}: Shape,
  version: ExportVersion,
): JsonObject {
  const orBound = (...plain: JsonObject[]) => ({
    anyOf: [...plain, common(version, 'DataBinding'), common(version, 'FunctionCall')],
  });
  // What a catalog that was loaded from JSON had said of it.
  const {description: _description, ...constraints} = core.globalRegistry.get(schema) ?? {};
  const isConstrained =
    !role &&
    !values &&
    /^(string|number)$/.test(type) &&
    !schema._zod.def.checks?.length &&
    Object.keys(constraints).length;
  if (isConstrained) return orBound({type, ...constraints});
  const name =
    COMMON_NAMES[role ?? ''] ?? (schema._zod.def.checks?.length ? undefined : COMMON_NAMES[type]);
  if (name) return {...common(version, name), format: role === 'url' ? 'uri-reference' : undefined};
  if (values) return {type: 'string', enum: values};
  if (members)
    return {...objectSchema(schema as core.$ZodObject, version), additionalProperties: false};
  if (options) return orBound(...options.map((option) => valueSchema(option, version)));
  if (item) return orBound({type: 'array', items: valueSchema(item, version), ...constraints});
  if (type === 'unknown') return {};
  const {$schema, ...plain} = core.toJSONSchema(schema, {io: 'input', unrepresentable: 'any'});
  return orBound(plain);
}

function componentSchema(
  type: ComponentType,
  version: ExportVersion,
  hasConditions: boolean,
): JsonObject {
  const {name, description, allowedParents, allowedChildren} = type;
  const own = objectSchema(type.props, version);
  const properties = {
    component: {const: type.alias ?? name},
    visible: hasConditions ? common(version, 'DynamicBoolean') : undefined,
    ...own.properties,
    weight: {type: 'number'},
  };
  const allOf = [
    ...('checks' in own.properties ? [] : [common(version, 'Checkable')]),
    {...own, properties, required: ['component', ...own.required]},
  ];
  if (version === '1.0')
    return {type: 'object', description, allOf, allowedParents, allowedChildren};
  return {
    type: 'object',
    description,
    allOf: [common(version, 'ComponentCommon'), ...allOf],
    unevaluatedProperties: false,
  };
}

export const argsSchema = ({args}: FunctionType, version: ExportVersion) =>
  args ? {...objectSchema(args, version), unevaluatedProperties: false} : {type: 'object'};

export const returnTypeOf = ({returnType = 'any'}: FunctionType, version: ExportVersion) =>
  returnType === 'validationResult' && version === 'v0.9' ? 'boolean' : returnType;

function functionSchema(name: string, type: FunctionType, version: ExportVersion): JsonObject {
  const {description, allowedCallers, requiresUserActivation} = type;
  const {call} = SPELLING[version];
  const properties = {[call]: {const: name}, args: argsSchema(type, version)};
  const schema = {type: 'object', description, properties, required: [call]};
  if (version === 'v0.9') return schema;
  return {
    ...schema,
    returnType: returnTypeOf(type, version),
    allowedCallers,
    requiresUserActivation,
  };
}

/** The catalog in the protocol's own form, against which an agent can validate its messages. */
export function toJsonSchema(catalog: Catalog, version: ExportVersion = '1.0'): JsonObject {
  const anyOf = (group: 'components' | 'functions') =>
    catalog[group].size
      ? {oneOf: [...catalog[group].keys()].map((name) => ({$ref: `#/${group}/${name}`}))}
      : {not: {}};
  const map = <Type>(
    types: ReadonlyMap<string, Type>,
    convert: (type: Type, name: string) => JsonObject,
  ) => Object.fromEntries([...types].map(([name, type]) => [name, convert(type, name)]));
  return toWire({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    catalogId: catalog.id,
    protocolVersion: version === '1.0' ? version : undefined,
    description: catalog.description,
    components: map(catalog.components, (type) =>
      componentSchema(type, version, catalog.functions.has('eq')),
    ),
    functions: map(catalog.functions, (type, name) => functionSchema(name, type, version)),
    $defs: {
      anyComponent: anyOf('components'),
      anyFunction: anyOf('functions'),
      theme: version === 'v0.9' ? {type: 'object'} : undefined,
    },
  });
}
