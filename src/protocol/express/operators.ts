// The operators, which are a short way to write calls of the extended catalog.

/** From loosest to tightest. */
export const Level = {
  Choice: 0,
  Or: 1,
  And: 2,
  Equality: 3,
  Order: 4,
  Sum: 5,
  Product: 6,
  Prefix: 7,
  Power: 8,
  Key: 9,
};

export interface Operator {
  sign: string;
  /** The function that it stands for. */
  name: string;
  level: number;
  parameters: string[];
}

const binary = (level: number, names: Record<string, string>): Operator[] =>
  Object.entries(names).map(([sign, name]) => ({sign, name, level, parameters: ['a', 'b']}));

const BINARY = [
  ...binary(Level.Or, {'||': 'either', '??': 'otherwise'}),
  ...binary(Level.And, {'&&': 'both'}),
  ...binary(Level.Equality, {'==': 'eq', '!=': 'neq'}),
  ...binary(Level.Order, {'<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte'}),
  ...binary(Level.Sum, {'+': 'add', '-': 'subtract'}),
  ...binary(Level.Product, {'*': 'multiply', '/': 'divide', '%': 'modulo'}),
  ...binary(Level.Power, {'^': 'power'}),
];

export const NOT: Operator = {
  sign: '!',
  name: 'isFalse',
  level: Level.Prefix,
  parameters: ['value'],
};
export const MINUS: Operator = {...NOT, sign: '-', name: 'negate'};
export const KEY: Operator = {
  sign: '.',
  name: 'get',
  level: Level.Key,
  parameters: ['value', 'key'],
};
export const CHOICE: Operator = {
  sign: '? :',
  name: 'if',
  level: Level.Choice,
  parameters: ['condition', 'then', 'else'],
};

/** How other languages write the same. */
const HABITS = {'===': '==', '!==': '!=', '<>': '!=', '**': '^', and: '&&', or: '||'};

const bySign = new Map(BINARY.map((each) => [each.sign, each]));
for (const [habit, sign] of Object.entries(HABITS)) bySign.set(habit, bySign.get(sign)!);
const byName = new Map([...BINARY, NOT, MINUS, KEY, CHOICE].map((each) => [each.name, each]));

export const binaryOperator = (sign: string) => bySign.get(sign);
export const operatorFor = (name: string) => byName.get(name);
