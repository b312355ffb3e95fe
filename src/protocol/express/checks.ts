import {quote} from '../../common/errors.js';
import type {JsonObject} from '../../common/json.js';
import {invalid, nameArguments} from './arguments.js';
import type {Argument, CallNode, Node} from './parse.js';
import {stringIn, Values, type Names} from './values.js';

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
  const values = new Values(names);
  const all = check.args.map(({key, value}) => ({key, value: names.resolve(value)}));
  const options = all.find((each) => catalogIdIn(each, values) !== undefined);
  const {signature, catalogId} = names.vocabulary.function(
    check.name,
    options && catalogIdIn(options, values),
  );
  const args: Argument[] = all.filter((each) => each !== options);
  const positional = () => args.filter(({key}) => key === undefined);
  const takesOwn =
    signature.positions[0]?.name === 'value' &&
    positional()[0]?.value.kind !== 'path' &&
    !args.some(({key}) => key === 'value');
  if (takesOwn) args.unshift({value: ownValue ?? {kind: 'skip'}});

  const last = positional().at(-1);
  const type = signature.positions[positional().length - 1]?.shape.type;
  const isOwn = takesOwn && positional().length === 1;
  const isMessage =
    !isOwn &&
    stringIn(last?.value) !== undefined &&
    (!type || type === 'number' || type === 'boolean');
  const given = nameArguments(
    args.filter((each) => !isMessage || each !== last),
    signature,
  );
  // With an empty message, the renderer says its own, in the page's language.
  return {
    condition: values.callWith(given, signature, catalogId),
    message: isMessage ? stringIn(last!.value) : '',
  };
}
