// How a prompt teaches formulas and steps. Each part is said only if the catalog has what it is about.
import type {Catalog, FunctionType} from '../catalog/catalog.js';
import {isOurFunction} from './prompt-offer.js';

export type Syntax = 'json' | 'express';

/** From the tightest to the loosest. */
const OPERATORS = {
  get: 'a.key',
  power: '^',
  isFalse: '!',
  negate: '-a',
  multiply: '*',
  divide: '/',
  modulo: '%',
  add: '+',
  subtract: '-',
  lt: '<',
  lte: '<=',
  gt: '>',
  gte: '>=',
  eq: '==',
  neq: '!=',
  both: '&&',
  either: '||',
  otherwise: '??',
  if: 'c ? a : b',
};

/** Express has syntax for these, or a shorter way to the same end. */
const NOT_IN_EXPRESS = /^(formula|steps|errorMessage|and|or|not|formatString)$/;

/** Calls that share a line, and what that line says of them. */
type Lesson = [calls: string[], note?: string];

const JSON_OPERATORS: Lesson[] = [
  [
    [
      'add(a, b)',
      'subtract(a, b)',
      'multiply(a, b)',
      'divide(a, b)',
      'modulo(a, b)',
      'power(a, b)',
      'negate(value)',
    ],
    'add joins text if one side is a string or a call that gives text.',
  ],
  [['eq(a, b)', 'neq(a, b)', 'gt(a, b)', 'gte(a, b)', 'lt(a, b)', 'lte(a, b)']],
  [
    [
      'both(a, b)',
      'either(a, b)',
      'isFalse(value)',
      'if(condition, then, else?)',
      'get(value, key)',
    ],
  ],
  [['otherwise(a, b)'], 'b if a has no value.'],
  [['formula(name)'], 'The value of the Formula with that id.'],
];

const FORMULAS: Lesson[] = [
  [['count(list, where*?)', 'sum(list, of*?)', 'average(list, of*?)'], 'The sum of nothing is 0.'],
  [['min(list, of*?)', 'max(list, of*?)'], 'Or of two numbers.'],
  [
    [
      'filter(list, where*)',
      'find(list, where*)',
      'sort(list, by*?, descending?)',
      'take(list, n)',
      'unique(list)',
    ],
  ],
  [['search(list, text)'], 'The items with each word in some field; all for an empty text.'],
  [['groupBy(list, by*)'], 'Gives [{key, items}].'],
  [['map(list, to*)'], 'Its items cannot be edited.'],
  [['range(from, to)'], 'With both ends.'],
  [['index()'], "The item's position, from 0."],
  [['outer(value)'], 'Works value out for the item around this one.'],
  [['contains(text, part)'], 'Ignores case. Also whether a list has a value.'],
  [['join(list, separator?)', 'round(x, digits?)', 'floor(x)', 'ceil(x)', 'abs(x)']],
  [['today()', 'addDays(date, n)', 'daysBetween(from, to)'], 'Dates are "YYYY-MM-DD".'],
  [['must(condition, message?)'], 'A check of any condition.'],
];

const JSON_STEPS: Lesson[] = [
  [['steps(steps, onError?)'], 'steps is a list of actions, and onError an action.'],
  [['errorMessage()'], 'In onError: why the step failed.'],
];

const STEPS: Lesson[] = [
  [['set(path, value)', 'append(list, item)']],
  [['remove(list, where*?)'], "Given only the row's own item, it removes that."],
  [['update(list, changes*, where*?)'], 'changes is {key: value}.'],
  [['confirm(question, details?)'], 'Stops if the user declines.'],
  [['validateForm()'], 'Stops if a check of a visible input fails.'],
  [['notify(text)'], 'A short message that goes away, as for a success.'],
  [['result()'], 'What the step before gave.'],
];

const nameIn = (call: string) => call.slice(0, call.indexOf('('));

const TAUGHT = new Set(
  [...JSON_OPERATORS, ...FORMULAS, ...JSON_STEPS, ...STEPS].flatMap(([calls]) => calls.map(nameIn)),
);

const isTaught = (name: string, type: FunctionType | undefined) =>
  TAUGHT.has(name) && isOurFunction(name, type);

export const teachesFormulas = ({functions}: Catalog) => !!functions.get('formula')?.engine;

export const namesFormulas = ({components}: Catalog) =>
  [...components.values()].some(({traits}) => traits?.namesFormula);

/** The section on the app's data has these, and without one they are of no use. */
const isAboutData = (name: string, type: FunctionType) =>
  !!type.kind || (name === 'refresh' && isOurFunction(name, type));

/** The functions that the prompt has yet to list, beside those of the lessons. */
export const otherFunctions = (catalog: Catalog, syntax: Syntax) =>
  [...catalog.functions].filter(
    ([name, type]) =>
      !isAboutData(name, type) &&
      (!teachesFormulas(catalog) ||
        !(
          isTaught(name, type) ||
          (syntax === 'express' && NOT_IN_EXPRESS.test(name) && isOurFunction(name, type))
        )),
  );

function linesOf(lessons: Lesson[], {functions}: Catalog): string {
  const lines = lessons.map(([calls, note]) => {
    const offered = calls.filter((call) => isTaught(nameIn(call), functions.get(nameIn(call))));
    return offered.length ? `\n- ${offered.join(', ')}${note ? ` ${note}` : ''}` : '';
  });
  return lines.join('');
}

const WRITES_THROUGH =
  'An input or a step in a row changes the item of the source list, also through filter, search, sort, take and groupBy.';
const NO_VALUE =
  'Missing data, an empty input and a division by zero have no value. Arithmetic on that has none and shows as a dash, a test for less or greater is false, and sums skip it. Text that holds a number counts as one.';
const EVENT_COST =
  'costs a turn: the user waits for your reply, and so do later steps. Use it only for what needs you. These run at once on the page:';

export function expressLessons(catalog: Catalog): string {
  const {functions} = catalog;
  const operators = Object.entries(OPERATORS).filter(([name]) =>
    isOurFunction(name, functions.get(name)),
  );
  const list = isOurFunction('steps', functions.get('steps'))
    ? ', or a [list] of steps that run in order until one fails'
    : '';
  return `
## Formulas
A formula may stand for any value, and stays up to date. Write one for each figure that follows from the data.
- Operators, tightest first: ${operators.map(([, sign]) => sign).join(' ')}. Put spaces around /. + joins text only if one side is a string or a call that gives text.
- ${NO_VALUE}
- ${WRITES_THROUGH}
An argument marked * is worked out for each item, as in a template.${linesOf(FORMULAS, catalog)}

## Actions
An action is one step${list}. Event("name", {key: value}) sends you those values and ${EVENT_COST}${linesOf(STEPS, catalog)}
`;
}

export function jsonLessons(catalog: Catalog): string {
  return `
## Formulas
Calls nest, and stay up to date. Write a formula for each figure that follows from the data. ${NO_VALUE} ${WRITES_THROUGH}
An argument marked * is worked out for each item, so that relative paths start there; the path "" is the item.${linesOf([...JSON_OPERATORS, ...FORMULAS], catalog)}

## Steps
An action may also be {"functionCall": call}. An event ${EVENT_COST}${linesOf([...JSON_STEPS, ...STEPS], catalog)}
`;
}
