// What is known of a value before any query has answered.
import {globalRegistry} from 'zod/mini';
import type {Shape} from '../../catalog/shape.js';

/** Undefined stands for a value of which nothing is known. */
export interface KnownShape {
  /** What an error calls it, such as `An item of expenses`. */
  subject: string;
  /** The query that it comes from. */
  source: string;
  isList?: boolean;
  item?: KnownShape;
  members?: Map<string, KnownShape | undefined>;
  /** It may have other keys than `members`. */
  isOpen?: boolean;
}

export const listOfShape = (source: string, item: KnownShape | undefined): KnownShape => ({
  subject: `The list from ${source}`,
  source,
  isList: true,
  item,
});

export const groupOfShape = (list: KnownShape, key: KnownShape | undefined): KnownShape => ({
  subject: `A group of ${list.source}`,
  source: list.source,
  members: new Map([
    ['key', key],
    ['items', list],
  ]),
});

/** @param name What holds it: the query, and the keys that lead there. */
export function knownShapeOf(
  {item, members, rest, schema}: Shape,
  name: string,
  subject = `The result of ${name}`,
): KnownShape | undefined {
  if (item) return listOfShape(name, knownShapeOf(item, name, `An item of ${name}`));
  if (!members?.size) return undefined;
  return {
    subject,
    source: name,
    members: new Map(
      [...members].map(([key, each]) => [
        key,
        knownShapeOf(each, `${name}.${key}`, `${name}.${key}`),
      ]),
    ),
    isOpen: rest ? rest.type !== 'never' : !!globalRegistry.get(schema)?.['additionalProperties'],
  };
}
