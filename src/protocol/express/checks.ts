import {ANY} from '../../catalog/shape.js';
import {quote} from '../../common/errors.js';
import type {JsonObject} from '../../common/json.js';
import {invalid, nameArguments} from './arguments.js';
import {stringIn, type Argument, type CallNode, type Node} from './nodes.js';
import {Values, type Names} from './values.js';

/** The checks that an argument consists of, which take no position. Undefined for any other. */
export function checksIn(node: Node, names: Names): CallNode[] | undefined {
  const resolved = names.resolve(node);
  const items = resolved.kind === 'list' ? resolved.items.map(names.resolve) : [resolved];
  return items.length && items.every(({kind}) => kind === 'check')
    ? (items as CallNode[])
    : undefined;
}

function catalogIdIn({value}: Argument, values: Values): string | undefined {
  const id = value.kind === 'map' && value.entries.find(({key}) => key === 'catalogId');
  if (!id) return undefined;
  const other = value.entries.find((entry) => entry !== id);
  if (other) throw invalid(`A check has no option ${quote(other.key)}.`);
  return values.string(id.value, 'catalogId');
}

/** @param ownValue The component's `value`. */
export function compileCheck(
  check: CallNode,
  ownValue: Node | undefined,
  names: Names,
): JsonObject {
  try {
    return new Values(names).whole(ruleFor(check, ownValue, names));
  } catch (error) {
    names.spare(error, check.line);
    // A check that cannot be read fails, so that it never lets bad input through.
    return {condition: false, message: ''};
  }
}

function ruleFor(check: CallNode, ownValue: Node | undefined, names: Names): JsonObject {
  const values = new Values(names, undefined, true);
  const all = check.args.map(({key, value}) => ({key, value: names.resolve(value), given: value}));
  const options = all.find((each) => catalogIdIn(each, values) !== undefined);
  const {signature, catalogId} = names.vocabulary.function(
    check.name,
    options && catalogIdIn(options, values),
  );
  const args: (Argument & {given?: Node})[] = all.filter((each) => each !== options);
  const positional = () => args.filter(({key}) => key === undefined);
  const takesOwn =
    signature.positions[0]?.name === 'value' &&
    positional()[0]?.value.kind !== 'path' &&
    !args.some(({key}) => key === 'value');
  if (takesOwn) args.unshift({value: ownValue ?? {kind: 'skip'}});

  const last = positional().at(-1);
  const type = signature.positions[positional().length - 1]?.shape.type;
  const isOwn = takesOwn && positional().length === 1;
  const isString = stringIn(last?.value) !== undefined;
  const isFormula = names.vocabulary.hasFormulas && /^(call|name)$/.test(last?.value.kind ?? '');
  const isMust = check.name === 'must' && positional().length === 2;
  const isMessage =
    !isOwn &&
    (isString ? !type || type === 'number' || type === 'boolean' || isMust : isFormula && !type);
  const given = nameArguments(
    args
      .filter((each) => !isMessage || each !== last)
      .map(({key, value, given}) => ({key, value: given ?? value})),
    signature,
  );
  // With an empty message, the renderer says its own, in the page's language.
  return {
    condition: values.callWith(given, signature, catalogId),
    message: isMessage ? values.compile(last!.given!, ANY, 'message') : '',
  };
}
