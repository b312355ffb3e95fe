import {isArray, isContainer, isObject, member} from '../common/json.js';
import type {JsonObject, Path} from '../common/json.js';
import type {Unfinished} from '../input/json-parser.js';
import type {Catalog} from '../catalog/catalog.js';

/** A whole message that stands in for one that is still being written. */
export interface Preview {
  message: JsonObject;
  /** Where a string that is still growing stands, below the value of the data update. */
  growing?: Path;
  /** The id of a Text whose own text is still growing. */
  growingText?: unknown;
}

/**
 * Of an unfinished component only a text is shown: anything else might fetch or act too early.
 *
 * @returns Its id, if its text is growing.
 */
function trimComponents(
  components: unknown[],
  open: Path,
  text: string | undefined,
  catalogs: readonly Catalog[],
): unknown {
  const component = components.pop();
  const type = member(component, 'component');
  // v0.8 has the properties below the name of the type.
  const [name, nested] = isObject(type) ? (Object.entries(type).at(-1) ?? []) : [type];
  const textProp = catalogs.map((each) => each.components.get(String(name))).find(Boolean)
    ?.traits?.text;
  const props = nested ?? component;
  if (!textProp || !isObject(props)) return undefined;
  const [prop, inner] = open.slice(nested ? 2 : 0);
  const isGrowing =
    prop === textProp && text !== undefined && (inner ?? 'literalString') === 'literalString';
  if (isGrowing) props[textProp] = text;
  else if (prop !== undefined) delete props[prop];
  if (textProp in props) components.push(component);
  return isGrowing ? member(component, 'id') : undefined;
}

/** Sets the growing string, or else drops containers that have opened but hold nothing yet. */
function trimData(holder: unknown, [key, ...rest]: Path, text: string | undefined): void {
  if (key === undefined || !isContainer(holder)) return;
  if (!rest.length && text !== undefined) return void (holder[key] = text);
  const value = holder[key];
  trimData(value, rest, text);
  if (!isContainer(value) || Object.keys(value).length) return;
  if (isArray(holder)) holder.pop();
  else delete holder[key];
}

/** Drops the element of a nested json-render spec that is being written, unless it has got to its children. */
function trimNested(node: unknown, [key, index, ...rest]: Path): void {
  const children = member(node, 'children');
  if (key !== 'children' || index === undefined || !isArray(children)) return;
  if (rest[0] === 'children') trimNested(children.at(-1), rest);
  else children.length = Math.min(children.length, Number(index));
}

/** Of a json-render spec, the elements that are whole, as if they had come as patches. */
function previewOfSpec(spec: JsonObject, open: Path): Preview | undefined {
  const [section, key] = open;
  const {elements} = spec;
  if (section === 'state') delete spec['state'];
  if (section === 'elements' && isObject(elements) && key !== undefined) delete elements[key];
  trimNested(spec, open);
  return isObject(elements) || isArray(spec['children']) ? {message: spec} : undefined;
}

/**
 * Makes what can be shown of an unfinished message into a whole one.
 *
 * @param message A copy of the members so far, which this changes.
 */
export function previewOf(
  message: unknown,
  {open, text}: Unfinished,
  catalogs: readonly Catalog[],
): Preview | undefined {
  // A line of a patch stream is short, and means nothing until it is whole.
  if (!isObject(message) || 'op' in message) return undefined;
  if ('elements' in message || ('type' in message && 'children' in message))
    return previewOfSpec(message, open);
  const [kind = '', field, ...inside] = open;
  const body = member(message, kind);
  if (isObject(body) && field === 'components' && inside.length && isArray(body[field])) {
    return {message, growingText: trimComponents(body[field], inside.slice(1), text, catalogs)};
  }
  if ((field === 'value' || field === 'dataModel') && !open.includes('__proto__')) {
    trimData(body, open.slice(1), text);
    if (member(body, field) === undefined && field === 'value') return undefined;
    return {message, growing: text === undefined ? undefined : inside};
  }
  // Until its content starts, a data update would read as a deletion.
  const hasContent = Object.values(message).some((each) =>
    ['components', 'value', 'dataModel', 'contents'].some((key) => member(each, key) !== undefined),
  );
  return hasContent ? {message} : undefined;
}
