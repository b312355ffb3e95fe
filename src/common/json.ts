export type JsonObject = Record<string, unknown>;

/** The keys that lead to a value; the empty path is the root. */
export type Path = readonly string[];

export const isContainer = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null;

export const isObject = (value: unknown): value is JsonObject =>
  isContainer(value) && !Array.isArray(value);

export const isArray = (value: unknown): value is unknown[] => Array.isArray(value);

export const isIndex = (key: string) => /^(0|[1-9]\d*)$/.test(key);

/** Reads one step. Inherited members and an array's `length` do not count as data. */
export function member(value: unknown, key: string): unknown {
  if (!isContainer(value) || !Object.hasOwn(value, key)) return undefined;
  return key === 'length' && Array.isArray(value) ? undefined : value[key];
}

/** The objects in a list; none if it is no list. */
export const objectsIn = (list: unknown) => (isArray(list) ? list.filter(isObject) : []);

export const objectsAt = (value: unknown, key: string) => objectsIn(member(value, key));

export function sameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isContainer(a) || !isContainer(b) || isArray(a) !== isArray(b)) return false;
  if (isArray(a) && a.length !== b['length']) return false;
  const keys = Object.keys(a);
  const otherKeys = Object.keys(b);
  return (
    keys.length === otherKeys.length &&
    keys.every((key, index) => key === otherKeys[index] && sameJson(a[key], b[key]))
  );
}

/** A copy as it would arrive over the wire: undefined members drop out, holes become null. */
export const toWire = <T>(value: T): T =>
  isContainer(value) ? (JSON.parse(JSON.stringify(value)) as T) : value;

/** Whether a value is text that begins as a JSON object or list does. */
export const startsLikeJson = (value: unknown): boolean =>
  typeof value === 'string' && /^\s*[[{]/.test(value);

/** How many items a list has, or members an object. Anything else has none. */
export const sizeOf = (value: unknown): number =>
  isArray(value) ? value.length : isObject(value) ? Object.keys(value).length : 0;
