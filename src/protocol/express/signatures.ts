// Which property each position of a call stands for.
import {commonProps} from '../../catalog/common-props.js';
import type {ComponentType, FunctionType} from '../../catalog/catalog.js';
import {ANY, membersOf, shapeOf, type Shape} from '../../catalog/shape.js';

export type ExpressVersion = '1.0' | 'v0.9';

export interface Parameter {
  name: string;
  shape: Shape;
  required: boolean;
}

export interface Signature {
  name: string;
  positions: Parameter[];
  /** Its own properties that have no position. */
  byName?: Parameter[];
  /** What can be given by name: the positions, and more. */
  named: Map<string, Shape>;
  /** It takes properties of any other name too. */
  rest?: Shape;
  takesChecks?: boolean;
  /** The properties that a check is on, unless it names another value. */
  checked?: string[];
  /** The property that may show while its string is being written. */
  text?: string;
  /** The properties that the published catalog does not let be bound. */
  isStatic?(parameter: Parameter): boolean;
}

/** The published catalogs' order, where our own definitions have another. */
const PUBLISHED: Record<string, string> = {
  TextField: 'label value placeholder variant',
  ChoicePicker: 'label variant options value displayStyle filterable',
  DateTimeInput: 'value enableDate enableTime min max label',
  formatCurrency: 'value currency decimals grouping',
};
const PUBLISHED_V0_9: Record<string, string> = {
  ...PUBLISHED,
  Video: 'url',
  TextField: 'label value variant validationRegexp',
  Slider: 'label min max value',
};

const STATIC = /^(\w+ (weight|filterable|enableDate|enableTime)|Slider (min|max|steps))$/;

function positionsOf(
  name: string,
  shapes: Map<string, Shape>,
  isBasic: boolean,
  version: ExpressVersion,
): Parameter[] {
  const order = isBasic ? (version === '1.0' ? PUBLISHED : PUBLISHED_V0_9)[name] : undefined;
  return (order?.split(' ') ?? [...shapes.keys()]).map((key) => {
    const shape = shapes.get(key)!;
    const required = shape.required || (isBasic && `${name} ${key}` === 'Slider max');
    return {name: key, shape, required};
  });
}

export function componentSignature(
  name: string,
  type: ComponentType,
  version: ExpressVersion,
  hasFormulas = false,
): Signature {
  const isBasic = type.builtIn === 'basic' && !type.alias;
  const [own, common] = [membersOf(type.props), membersOf(commonProps)];
  const weight = {name: 'weight', shape: common.get('weight')!, required: false};
  const takesChecks = !isBasic || !!(type.traits?.field || type.traits?.button);
  const others = [
    'visible',
    'metadata',
    ...(takesChecks ? ['checks'] : []),
    ...(hasFormulas ? ['disabled'] : []),
  ];
  const {rest} = shapeOf(type.props);
  const {byName = []} = type;
  return {
    name,
    positions: [
      ...positionsOf(name, own, isBasic, version).filter((each) => !byName.includes(each.name)),
      ...(own.has('weight') ? [] : [weight]),
    ],
    byName: byName.map((key) => ({name: key, shape: own.get(key)!, required: false})),
    named: new Map([...others.map((key) => [key, ANY] as const), ...common, ...own]),
    rest: rest?.type === 'never' ? undefined : rest,
    takesChecks,
    checked: type.traits?.enters,
    text: type.traits?.text,
    isStatic: ({name: key, shape}) =>
      isBasic && !hasFormulas && ((!!shape.values && !shape.role) || STATIC.test(`${name} ${key}`)),
  };
}

export function functionSignature(
  name: string,
  type: FunctionType,
  version: ExpressVersion,
): Signature {
  const named = type.args ? membersOf(type.args) : new Map<string, Shape>();
  const isBasic =
    [...named.keys()].sort().join(' ') === PUBLISHED[name]?.split(' ').sort().join(' ');
  return {name, positions: positionsOf(name, named, isBasic, version), named};
}

/** A signature of the language's own, such as `Event(name, context?)`. */
export function builtIn(name: string, parameters: string): Signature {
  const positions = parameters.split(', ').map((each) => ({
    name: each.replace('?', ''),
    shape: ANY,
    required: !each.endsWith('?'),
  }));
  return {name, positions, named: new Map(positions.map((each) => [each.name, ANY]))};
}

/** @param typeOf Gives the type to show after a parameter's name, if any. */
export function textOf({name, positions, byName = []}: Signature, typeOf = (_: Parameter) => '') {
  const parameters = [
    ...positions.map((each) =>
      [`${each.name}${each.required ? '' : '?'}`, typeOf(each)].filter(Boolean).join(': '),
    ),
    ...byName.map((each) => `${each.name}=${typeOf(each) || '…'}`),
  ];
  return `${name}(${parameters.join(', ')})`;
}
