// What models write from habit, where it has one plain meaning.
import {operation, partsOf, stringIn, type Argument, type CallNode, type Node} from './nodes.js';
import {binaryOperator, KEY, MINUS} from './operators.js';
import {parseFormula} from './parse.js';
import type {Vocabulary} from './vocabulary.js';

const PLUS = binaryOperator('+')!;
const WORDS = new Map(
  Object.entries({TRUE: true, True: true, FALSE: false, False: false, undefined: null}),
);
/** A `${…}` with at most one level of braces inside. */
const BLOCK = /((?<!\\)\$\{(?:[^{}]|\{[^{}]*\})*\})/;
/** Each is one level of calls, of which a formula has only so many. */
const MAX_BLOCKS = 100;

export interface Known {
  vocabulary: Vocabulary;
  isValueName(name: string): boolean;
  /** Whether a formula stands for that path. */
  isComputed(pointer: string): boolean;
}

const listed = (args: Argument[]): Argument[] => [
  {value: {kind: 'list', items: args.map(({value}) => value)}},
];

const literal = (value: string | number | boolean | null): Node => ({kind: 'literal', value});

/** Functions of other languages, each as the operator that does the same with its one argument. */
function asOperation(name: string, value: Node, line: number): Node | undefined {
  if (/^len(gth)?$/i.test(name)) return operation(KEY, [value, literal('length')], line);
  if (/^sqrt$/i.test(name)) return operation(binaryOperator('^')!, [value, literal(0.5)], line);
  if (name === 'String') return operation(PLUS, [literal(''), value], line);
  if (!/^(Number|parseFloat)$/.test(name)) return undefined;
  return operation(binaryOperator('*')!, [value, literal(1)], line);
}

/** A date is text, so `today() + 7` would put a 7 behind it. */
function asDateSum(call: CallNode, {vocabulary}: Known): Node {
  const [date, days] = partsOf(call);
  const isDate = date?.kind === 'call' && /^(today|addDays)$/.test(date.name);
  const isNumber = days?.kind === 'literal' && typeof days.value === 'number';
  if (!isDate || !isNumber || !/^[+-]$/.test(call.sign!) || !vocabulary.hasOwn(date.name))
    return call;
  const n = call.sign === '-' ? operation(MINUS, [days], call.line) : days;
  return {kind: 'call', name: 'addDays', args: [{value: date}, {value: n}], line: call.line};
}

function inUsualForm(call: Node & CallNode, {vocabulary}: Known): Node {
  const {args, line} = call;
  if (call.name === '@index' && vocabulary.version !== '1.0') {
    const index = {...call, name: 'index', args: []};
    return args[0] ? operation(PLUS, [index, args[0].value], line) : index;
  }
  const name = vocabulary.functionMeant(call.name);
  // With no bound, the check `length` checks nothing.
  const isFree =
    !vocabulary.hasFunction(name) || (name === 'length' && !vocabulary.givesNumber(name));
  const isPlain = call.kind === 'call' && !call.isOpen && args.length === 1 && !args[0]!.key;
  const operator = isFree && isPlain && asOperation(name, args[0]!.value, line);
  if (operator) return operator;
  const isAggregate = /^(min|max|sum|average)$/.test(name) && vocabulary.hasOwn(name);
  const most = /^(and|or)$/.test(name) ? 1 : isAggregate ? 2 : Infinity;
  const isSpread = args.length > most && args.every(({key}) => !key);
  return {...call, name, args: isSpread ? listed(args) : args};
}

const within = (node: Node): Node[] => [node, ...partsOf(node).flatMap(within)];

/** A format string has single quotes, `name:` before an argument, and paths with no `$`. */
const fromFormat = (source: string) =>
  source
    .replace(/'([^'"\\]*)'/g, '"$1"')
    .split(/("[^"]*")/)
    .map((piece, at) =>
      at % 2
        ? piece
        : piece
            .replace(/\$\{([^{}]*)\}/g, '($1)')
            .replace(/([(,]\s*\w+)\s*:/g, '$1=')
            .replace(/(?<=^|[\s(,!=])\/(?=[a-z_])/gi, '$$/'),
    )
    .join('');

/** The formula in a `${…}`. Undefined for what is text, or is `formatString`'s own to read. */
function formulaIn(block: string, line: number, isFormat: boolean, known: Known): Node | undefined {
  const source = block.slice(2, -1).trim();
  const isPath = /^[\p{XID_Continue}/.~-]+$/u.test(source) && !source.endsWith('.length');
  const isNamed = source.startsWith('/')
    ? known.isComputed(source)
    : known.isValueName(source.split(/[/.-]/)[0]!);
  if (isPath && !isNamed) return undefined;
  const parsed = parseFormula(fromFormat(source), line);
  const nodes = parsed ? within(withoutHabits(parsed, known)) : [];
  const isKey = (node: Node) => node.kind === 'name' && !known.isValueName(node.text);
  const isWrong = (node: Node) =>
    node.kind === 'fault' || (node.kind === 'call' && !known.vocabulary.hasFunction(node.name));
  const isOurs = (node: Node) => {
    if (node.kind === 'name') return !isKey(node);
    if (node.kind === 'path') return known.isComputed(node.text) || /\$(?!\{)/.test(source);
    if (node.kind !== 'call') return false;
    return isFormat ? !!node.sign || node.args.some(({key}) => !key) : !node.sign;
  };
  if (!nodes.some(isOurs) || (!isFormat && (nodes.some(isKey) || nodes.some(isWrong))))
    return undefined;
  // In a format string, a name that nothing defines is a key of the item.
  for (const node of nodes.filter(isKey)) node.kind = 'path';
  return nodes[0];
}

/** A string with formulas in `${…}`, as a sum of texts. Undefined if it has none. */
function joined(text: string, line: number, format: CallNode | undefined, known: Known) {
  const pieces = text.split(BLOCK);
  if (pieces.length > MAX_BLOCKS * 2) return undefined;
  const parts: (string | Node)[] = [''];
  for (const [at, piece] of pieces.entries()) {
    const formula = at % 2 ? formulaIn(piece, line, !!format, known) : undefined;
    if (formula) parts.push(formula, '');
    else parts.push((parts.pop() as string) + piece);
  }
  if (parts.length === 1) return undefined;
  return parts
    .filter((part, at) => part || !at)
    .map((part): Node => {
      if (typeof part !== 'string') return part;
      const value: Node = {kind: 'literal', value: part};
      return format && part.includes('${') ? {...format, args: [{value}]} : value;
    })
    .reduce((a, b) => operation(PLUS, [a, b], line));
}

/** The same value, in the language's own forms. */
export function withoutHabits(node: Node, known: Known): Node {
  const convert = <Each extends Argument>(each: Each) => ({
    ...each,
    value: withoutHabits(each.value, known),
  });
  if (node.kind === 'list')
    return {...node, items: node.items.map((item) => withoutHabits(item, known))};
  if (node.kind === 'map') return {...node, entries: node.entries.map(convert)};
  if (node.kind === 'literal') {
    const text = stringIn(node);
    if (text === undefined || node.isVerbatim) return node;
    if (node.isOpen) return {...node, value: text.replace(/\$(\{[^]*)?$/, '')};
    if (!text.includes('${')) return node;
    return joined(text, node.line ?? 1, undefined, known) ?? node;
  }
  if (node.kind === 'name' && WORDS.has(node.text) && !known.isValueName(node.text))
    return literal(WORDS.get(node.text)!);
  if (node.kind !== 'call' && node.kind !== 'check') return node;
  const first = node.args[0]?.value;
  const format = node.name === 'formatString' ? stringIn(first) : undefined;
  if (format !== undefined)
    return (
      (!node.isOpen &&
        node.args.length === 1 &&
        first?.kind === 'literal' &&
        !first.isVerbatim &&
        joined(format, node.line, node, known)) ||
      node
    );
  // Source code has `${…}` of its own.
  const args = node.args.map((each) =>
    node.name === 'Code' && each.value.kind === 'literal' ? each : convert(each),
  );
  return node.sign ? asDateSum({...node, args}, known) : inUsualForm({...node, args}, known);
}
