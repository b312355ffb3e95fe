import {isBlank} from '../common/coerce.js';
import {isContainer, member, sameJson} from '../common/json.js';

/** An item's id as text, so that 7 and "7" are one. */
export function idOf(item: unknown, idKey: string): string | undefined {
  const id = member(item, idKey);
  return isBlank(id) || isContainer(id) ? undefined : String(id);
}

/** If the shorter list is the longer with some objects left out, as by a filter: where each of its items is there. */
function positionsIn(longer: unknown[], shorter: unknown[]): number[] | undefined {
  const positions: number[] = [];
  let position = -1;
  for (const item of shorter) {
    position = isContainer(item) ? longer.indexOf(item, position + 1) : -1;
    if (position < 0) return undefined;
    positions.push(position);
  }
  return positions;
}

/**
 * Tells which item of a changed list is which. The surest sign counts first: being the very same
 * object, then the id, then equal content, and last the position among the neighbours.
 *
 * @returns For each new item, its old index if it had one.
 */
export function matchItems(
  before: unknown[],
  after: unknown[],
  idKey: string,
): (number | undefined)[] {
  const origins = new Array<number | undefined>(after.length);
  const kept = positionsIn(before, after);
  if (kept) return kept;
  const spread = positionsIn(after, before);
  spread?.forEach((index, old) => (origins[index] = old));
  if (spread) return origins;
  const open = new Set(before.keys());
  const pair = (index: number, old: number) => open.delete(old) && (origins[index] = old);
  const eachUnmatched = (visit: (item: unknown, index: number) => unknown) => {
    for (let index = 0; index < after.length && open.size; index++)
      if (origins[index] === undefined) visit(after[index], index);
  };

  function pairBy(signOf: (item: unknown) => unknown, mustBeDistinct: boolean): void {
    const olds = new Map<unknown, number[]>();
    for (const old of open) {
      const sign = signOf(before[old]);
      if (sign !== undefined && !olds.get(sign)?.push(old)) olds.set(sign, [old]);
    }
    const news = new Map<unknown, number[]>();
    if (olds.size)
      eachUnmatched((item, index) => {
        const sign = signOf(item);
        if (olds.has(sign) && !news.get(sign)?.push(index)) news.set(sign, [index]);
      });
    for (const [sign, indexes] of news) {
      const candidates = olds.get(sign)!;
      if (mustBeDistinct && (indexes.length > 1 || candidates.length > 1)) continue;
      indexes.slice(0, candidates.length).forEach((index, at) => pair(index, candidates[at]!));
    }
  }

  pairBy((item) => (isContainer(item) ? item : undefined), true);
  pairBy((item) => idOf(item, idKey), true);
  eachUnmatched((item, index) => sameJson(item, before[index]) && pair(index, index));
  pairBy((item) => JSON.stringify(item), false);
  eachUnmatched((item, index) => {
    const previous = index ? origins[index - 1] : -1;
    const old = previous !== undefined && open.has(previous + 1) ? previous + 1 : index;
    const [id, oldId] = [idOf(item, idKey), idOf(before[old], idKey)];
    const isOther = item === undefined || (id !== undefined && oldId !== undefined && id !== oldId);
    if (!isOther) pair(index, old);
  });
  return origins;
}
