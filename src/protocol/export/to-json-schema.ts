import * as core from 'zod/v4/core';
import type {Catalog, ComponentType, FunctionType} from '../../catalog/catalog.js';
import {COMMON_MARK} from '../../catalog/common-props.js';
import {toWire, type JsonObject} from '../../common/json.js';
import {shapeOf, type Shape} from '../../catalog/shape.js';
import {descriptionOf, descriptionOfFunction} from './data-signature.js';

export type ExportVersion = 'v0.9' | '1.0';

/** What a schema is written for. */
export interface Target {
  version: ExportVersion;
  /** Any value may then be worked out, a choice among fixed words too. */
  hasFormulas: boolean;
  hasConditions: boolean;
}

export const targetOf = (catalog: Catalog, version: ExportVersion): Target => ({
  version,
  hasFormulas: !!catalog.functions.get('formula')?.engine,
  hasConditions: catalog.functions.has('eq'),
});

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

const dynamic = (version: ExportVersion, ...plain: JsonObject[]) => ({
  anyOf: [...plain, common(version, 'DataBinding'), common(version, 'FunctionCall')],
});

/** For what the official catalog takes only as it is written. */
const orFormula = ({version, hasFormulas}: Target, plain: JsonObject) =>
  hasFormulas ? dynamic(version, plain) : plain;

function objectSchema(schema: core.$ZodObject, target: Target) {
  const members = Object.entries(schema._zod.def.shape);
  const properties = members.map(([key, member]) => {
    const shape = shapeOf(member);
    const fallback = shape.required ? undefined : shape.fallback;
    return [
      key,
      {...valueSchema(shape, target), description: descriptionOf(member), default: fallback},
    ];
  });
  return {
    type: 'object',
    properties: Object.fromEntries(properties) as JsonObject,
    required: members.filter(([, member]) => shapeOf(member).required).map(([key]) => key),
  };
}

function valueSchema(shape: Shape, target: Target, isOption = false): JsonObject {
  const {schema, type, role, item, members, options, values} = shape;
  const {version} = target;
  const orBound = (...plain: JsonObject[]) => dynamic(version, ...plain);
  // A union says once for all its options that it may be bound.
  const fixed = (plain: JsonObject) => (isOption ? plain : orFormula(target, plain));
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
  if (values) return fixed({type: 'string', enum: values});
  if (members)
    return fixed({...objectSchema(schema as core.$ZodObject, target), additionalProperties: false});
  if (options) return orBound(...options.map((option) => valueSchema(option, target, true)));
  if (item) return orBound({type: 'array', items: valueSchema(item, target), ...constraints});
  if (type === 'unknown') return {};
  const {$schema, ...plain} = core.toJSONSchema(schema, {io: 'input', unrepresentable: 'any'});
  return orBound(plain);
}

function componentSchema(type: ComponentType, target: Target): JsonObject {
  const {name, description, allowedParents, allowedChildren} = type;
  const {version, hasConditions, hasFormulas} = target;
  const own = objectSchema(type.props, target);
  const condition = {...common(version, 'DynamicBoolean'), $comment: COMMON_MARK};
  const properties = {
    component: {const: type.alias ?? name},
    ...own.properties,
    visible: own.properties['visible'] ?? (hasConditions ? condition : undefined),
    disabled: own.properties['disabled'] ?? (hasFormulas ? condition : undefined),
    weight: hasFormulas ? common(version, 'DynamicNumber') : {type: 'number'},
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

export const argsSchema = ({args}: FunctionType, target: Target) =>
  args ? {...objectSchema(args, target), unevaluatedProperties: false} : {type: 'object'};

export const returnTypeOf = ({returnType = 'any'}: FunctionType, version: ExportVersion) =>
  returnType === 'validationResult' && version === 'v0.9' ? 'boolean' : returnType;

function functionSchema(name: string, type: FunctionType, target: Target): JsonObject {
  const {version} = target;
  const {allowedCallers} = type;
  const description = descriptionOfFunction(type);
  const requiresUserActivation = type.kind === 'mutation' || type.requiresUserActivation;
  const {call} = SPELLING[version];
  const properties = {[call]: {const: name}, args: argsSchema(type, target)};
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
  const target = targetOf(catalog, version);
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
    components: map(catalog.components, (type) => componentSchema(type, target)),
    functions: map(catalog.functions, (type, name) => functionSchema(name, type, target)),
    $defs: {
      anyComponent: anyOf('components'),
      anyFunction: anyOf('functions'),
      theme: version === 'v0.9' ? {type: 'object'} : undefined,
    },
  });
}
