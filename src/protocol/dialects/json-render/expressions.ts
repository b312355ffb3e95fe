import {syntax as flatSyntax} from '../../v0_9/syntax.js';
import {toList} from '../../../common/coerce.js';
import {isArray, isContainer, isObject, member, type JsonObject} from '../../../common/json.js';
import {below} from '../../../common/pointer.js';
import type {Syntax} from '../../version.js';
import {COMPARISONS} from './functions.js';

/** Before a path: its absence is an answer, and no reason to hold back a URL. */
const OPTIONAL = '?';
/** Before a path: the repeat's item first, then the state. */
const NEAREST = '^';

/** The translated form. Its keys are v1.0's, so that `{path}` and `{call}` in a spec's data stay data. */
export const jsonRenderSyntax: Syntax = {
  pathKey: '@path',
  callKey: '@call',
  binding(source) {
    const binding = flatSyntax.binding(source.replace(/^[?^](?=\/)|^\?\.(?=\/)/, ''));
    if (source.startsWith(`${NEAREST}/`)) return {...binding, itemPaths: [binding.path]};
    if (source.startsWith(`${OPTIONAL}./`)) return {...binding, absolute: false, seed: null};
    return source.startsWith(`${OPTIONAL}/`) ? {...binding, seed: null} : binding;
  },
  unwrap: (component, at) => ({
    ...flatSyntax.unwrap(component, at),
    placeOf: (prop) => below(/^(children|visible)$/.test(prop) ? at : `${at}/props`, prop),
  }),
};

export const callOf = (name: string, args?: JsonObject) => ({'@call': name, args});
export const absolute = (path: string) => (path.startsWith('/') ? path : `/${path}`);
const relative = (path: string) => path.replace(/^\//, '');
const bindingTo = (path: string) => ({'@path': path});
const textAt = (value: unknown, key: string) => {
  const found = member(value, key);
  return typeof found === 'string' ? found : undefined;
};

export const mapValues = (object: unknown, convert: (value: unknown) => unknown): JsonObject =>
  Object.fromEntries(
    Object.entries(isObject(object) ? object : {}).map(([key, value]) => [key, convert(value)]),
  );

/** @param isStateOnly A name with no slash does not try the item first. */
export function template(text: string, isStateOnly = false): unknown {
  // A name cannot hold "${", which keeps the search linear.
  const parts = text.split(/\$\{((?:(?!\$\{)[^}])+)\}/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (isStateOnly || piece.startsWith('/')) return bindingTo(absolute(piece));
    return callOf('$either', {
      a: bindingTo(`${NEAREST}/${piece}`),
      b: bindingTo(`${OPTIONAL}/${piece}`),
    });
  });
  return parts.length > 1 ? callOf('$join', {parts}) : text;
}

/** A value of a spec, of the current format or the older one, as a literal, a binding or a call. */
export function expression(value: unknown): unknown {
  if (isArray(value)) return value.map(expression);
  if (!isObject(value)) return value;
  const isOldBinding = Object.keys(value).length === 1 && textAt(value, 'path')?.startsWith('/');
  const state = textAt(value, isOldBinding ? 'path' : '$state') ?? textAt(value, '$bindState');
  const [item, boundItem, computed, text] = ['$item', '$bindItem', '$computed', '$template'].map(
    (key) => textAt(value, key),
  );
  if (state !== undefined) return bindingTo(absolute(state));
  if (item !== undefined) return callOf('$item', {value: bindingTo(relative(item))});
  if (value['$index'] === true) return callOf('$index');
  if (boundItem !== undefined) return bindingTo(relative(boundItem));
  if ('$cond' in value && '$then' in value && '$else' in value)
    return callOf('$if', {
      test: condition(value['$cond']),
      yes: expression(value['$then']),
      no: expression(value['$else']),
    });
  if ('$math' in value)
    return callOf(
      '$math',
      mapValues({operation: value['$math'], a: value['a'], b: value['b']}, expression),
    );
  if (computed !== undefined) return callOf(computed, mapValues(value['args'], expression));
  return text === undefined ? mapValues(value, expression) : template(text);
}

const negation = (test: unknown) => callOf('$none', {tests: [test]});

function truthOf(subject: JsonObject): unknown {
  const [state, item] = [
    textAt(subject, '$state') ?? textAt(subject, 'path'),
    textAt(subject, '$item'),
  ];
  const value =
    '$index' in subject
      ? callOf('$index')
      : item === undefined
        ? bindingTo(OPTIONAL + absolute(state ?? ''))
        : callOf('$item', {value: bindingTo(`${OPTIONAL}.${absolute(item)}`)});
  return callOf('$all', {tests: [value]});
}

/** A visibility condition of either format, as a boolean or a call that gives one. */
export function condition(given: unknown): unknown {
  if (isArray(given)) return callOf('$all', {tests: given.map(condition)});
  if (!isObject(given)) return given !== false;
  const [all, any] = [given['$and'] ?? given['and'], given['$or'] ?? given['or']];
  if (isArray(all)) return condition(all);
  if (isArray(any)) return callOf('$any', {tests: any.map(condition)});
  if ('auth' in given)
    return given['auth'] === 'signedIn' ? callOf('$signedIn') : negation(callOf('$signedIn'));
  const by = Object.keys(COMPARISONS).find((key) => key in given);
  const subjectKey = ['$index', '$item', '$state', 'path'].find((key) => key in given);
  if (!subjectKey) {
    if (!by) return 'not' in given && negation(condition(given['not']));
    const [a, b] = toList(given[by]).map(expression);
    return callOf('$compare', {by, a, b});
  }
  const test = by
    ? callOf('$compare', {
        by,
        a: expression({[subjectKey]: given[subjectKey]}),
        b: expression(given[by]),
      })
    : truthOf(given);
  return given['not'] === true ? negation(test) : test;
}

const isAboutItem = (given: unknown): boolean =>
  isContainer(given) &&
  ('$item' in given || '$index' in given || Object.values(given).some(isAboutItem));

/** On a container that repeats, the terms about the item filter its rows, and the others gate it. */
export function splitCondition(given: unknown): [container: unknown[], rows: unknown[]] {
  const terms = given === undefined ? [] : toList(member(given, '$and') ?? given);
  return [terms.filter((term) => !isAboutItem(term)), terms.filter(isAboutItem)];
}
