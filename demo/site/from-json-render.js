// Writes a surface that was read from json-render as A2UI v1.0. Its components are ours already,
// but its expressions call functions that only that dialect has, whose names start with `$`.
import {ROOT} from '../../src/protocol/dialects/dialect.ts';
import {bind, call, surface} from './build.js';

function refuse(what) {
  throw new Error(`json-render’s ${what} has no counterpart here.`);
}

const not = (value) => call('isFalse', {value});
const chain = (name, tests, ifNone) =>
  tests.length ? tests.reduce((a, b) => call(name, {a, b})) : ifNone;
/** As `visible`, a text such as "Tea" would count as false. */
const asBoolean = (test) => (test['@path'] === undefined ? test : not(not(test)));
const place = (path) =>
  typeof path === 'string' ? bind(path.replace(/^\/?/, '/')) : refuse('computed statePath');
const set = (path, value) => call('set', {path: place(path), value});

const CHECKS = {
  minLength: 'length',
  maxLength: 'length',
  min: 'numeric',
  max: 'numeric',
  numeric: 'numeric',
  pattern: 'regex',
  url: 'url',
};

const COUNTERPARTS = {
  $item: ({value}) => value,
  $index: () => call('index'),
  $if: ({test, yes, no}) => call('if', {condition: test, then: yes, else: no}),
  $either: (args) => call('otherwise', args),
  $join: ({parts}) => call('join', {list: parts.filter((part) => part !== ''), separator: ''}),
  $all: ({tests}) => chain('both', tests.map(asBoolean), true),
  $any: ({tests}) => chain('either', tests, false),
  $none: ({tests}) => not(chain('either', tests, false)),
  $compare: ({by, a, b}) => call(by, {a, b}),
  $signedIn: () => call('signedIn'),
  $required: (args) => call('required', args),
  $email: (args) => call('email', args),
  $check: ({type, value, args}) => call(CHECKS[type] ?? refuse(`check ${type}`), {value, ...args}),
  $setState: ({statePath, value}) => set(statePath, value),
  $pushState({statePath, value, clearStatePath}) {
    if (JSON.stringify(value)?.includes('"$id"')) refuse('$id');
    const append = call('append', {list: place(statePath), item: value});
    if (!clearStatePath) return append;
    const steps = [append, set(clearStatePath, '')].map((functionCall) => ({functionCall}));
    return call('steps', {steps});
  },
  $removeState: ({statePath, index}) =>
    index?.['@call'] === 'index'
      ? call('remove', {list: place(statePath), where: index})
      : refuse('removeState with another index than $index'),
};

function rewritten(_key, value) {
  // The dialect marks a path that may be absent with `?`, and one that tries the item first with `^`.
  if (value?.['@path']) return bind(value['@path'].replace(/^(\?\.\/|\^\/|\?)/, ''));
  const name = value?.['@call'];
  if (!name?.startsWith('$')) return value;
  return (COUNTERPARTS[name] ?? refuse(name.slice(1)))(value.args);
}

/** Throws on what it cannot write. */
export function fromJsonRender(read) {
  const components = read.definitions().map(({source}) => {
    const component = JSON.parse(JSON.stringify({...source, metadata: undefined}), rewritten);
    if (component.visible === true) delete component.visible;
    return {id: component.id, component: component.component, ...component};
  });
  const top = components.find(({id}) => id === ROOT);
  const hasOwnRoot = components.some(({id}) => id === 'root');
  if (hasOwnRoot && top.children.join() !== 'root') refuse('inner element named root');
  const rest = components.filter((each) => each !== top);
  return surface(read.id, hasOwnRoot ? rest : [{...top, id: 'root'}, ...rest], read.data.peek([]));
}
