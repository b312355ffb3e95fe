import {isArray, isObject, member} from '../../common/json.js';
import {withKnownKeys} from '../../common/names.js';
import {isPerItem} from '../../catalog/roles.js';
import {THE_ITEM, type ChildList} from '../../model/definition.js';
import {valueError} from '../translation.js';
import type {Shape} from '../../catalog/shape.js';
import type {ValueCompiler} from './values.js';
import {FORMULA_PATH} from '../../catalog/extended/formula-names.js';

const AN_ID = 'the id of a component that is defined in the same flat list';

const isId = (value: unknown) => typeof value === 'string' || typeof value === 'number';

const KEYS = ['explicitList', 'template', 'componentId', 'dataBinding', 'path', 'key'];
const MARKS = ['@child', '@path'];

/** Newer drafts wrap ids as `{"@child": …}`, and make a template of that with `@path`. */
function unwrapped(given: unknown): unknown {
  if (isObject(given) && '@child' in given && ('@path' in given || 'path' in given))
    return {...given, componentId: given['@child']};
  const value = member(given, '@child') ?? given;
  // A growing list is sent again and again, and `flatMap` is slow for each item.
  if (isArray(value) && !value.every(isId))
    return value.flatMap((each) =>
      member(each, '@path') ? [each] : (member(each, '@child') ?? [each]),
    );
  return isObject(value) ? withKnownKeys(value, KEYS) : value;
}

/** Reads one child, a list of them or a template, in the spelling of any version. */
export function readChildren(
  shape: Shape,
  given: unknown,
  at: string,
  compiler: ValueCompiler,
): ChildList {
  const {translation} = compiler;
  const {wrapped = false} = translation.version.syntax;
  const value = unwrapped(given);
  // A template's keys are checked with its binding.
  if (!isObject(value)) compiler.checkMarks(given, at, MARKS);
  const isDraft = member(given, '@child') !== undefined;
  if (isPerItem(shape.schema)) {
    if (!isId(value)) throw valueError(at, AN_ID, value);
    return {template: String(value), items: THE_ITEM, overObjects: true, isPerItem: true, at};
  }
  if (isId(value) && (shape.role === 'child' || isDraft)) return {ids: [String(value)], at};
  if (shape.role === 'child' && (!isDraft || isObject(value))) throw valueError(at, AN_ID, value);

  const wrapper = isObject(value) && ['explicitList', 'template'].find((key) => key in value);
  const [list, place] = wrapper ? [unwrapped(value[wrapper]), `${at}/${wrapper}`] : [value, at];
  if (!isArray(list) && !isObject(list)) throw valueError(place, shape.expected, list);
  if (!!wrapper !== wrapped && !isDraft) compiler.foreign(at, 'This form of children');

  if (isArray(list)) {
    if (isArray(given) && given !== value)
      given.forEach((each, index) => compiler.checkMarks(each, `${at}/${index}`, MARKS));
    if (list.every((id) => typeof id === 'string')) return {ids: list, at};
    const ids = list.filter((id, index) => {
      if (!isId(id)) translation.caught(valueError(`${place}/${index}`, AN_ID, id), place);
      return isId(id);
    });
    return {ids: ids.map(String), at};
  }
  const template = list['componentId'];
  if (!isId(template)) throw valueError(`${place}/componentId`, AN_ID, template);
  const pathKey = ['dataBinding', '@path'].find((key) => key in list) ?? 'path';
  const items = compiler.binding(list, pathKey, place);
  const name = String(list[pathKey]).split(FORMULA_PATH);
  const formula =
    name.length === 2 && !name[0] ? compiler.namedFormula(name[1]!, place) : undefined;
  const idKey = typeof list['key'] === 'string' ? list['key'] : undefined;
  return {template: String(template), items, overObjects: wrapped, idKey, formula, at};
}
