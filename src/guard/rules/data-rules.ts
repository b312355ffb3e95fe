import {isArray, isContainer, member, sameJson, type Path} from '../../common/json.js';
import {toPointer, keysIn} from '../../common/pointer.js';
import type {Write} from '../../model/operations.js';
import type {Surface} from '../../model/surface.js';
import type {Policy} from '../policy.js';
import {matchesGlob} from './patterns.js';
import {policyError} from './policy-error.js';

/** The rest of a pattern, after some keys of a path have been matched. */
type Rest = Path;

const isMatched = (rests: Rest[]) => rests.some((rest) => rest.every((key) => key === '**'));

/** A match holds for all below it. */
function step(rests: Rest[], key: string): Rest[] {
  if (isMatched(rests)) return rests;
  const next = (rest: Rest): Rest[] =>
    rest[0] === '**'
      ? [rest, ...next(rest.slice(1))]
      : matchesGlob(rest[0]!, key)
        ? [rest.slice(1)]
        : [];
  return rests.flatMap(next);
}

function without(rests: Rest[], value: unknown): unknown {
  if (isMatched(rests)) return undefined;
  if (!rests.length || !isContainer(value)) return value;
  const entries = Object.entries(value).map(([key, each]) => [
    key,
    without(step(rests, key), each),
  ]);
  return Object.assign(
    isArray(value) ? [] : {},
    Object.fromEntries(entries.filter(([, each]) => each !== undefined)),
  );
}

/** Whether a covered value differs between the two, or with `orExists`, whether either has one. */
function differs(rests: Rest[], before: unknown, after: unknown, orExists: boolean): boolean {
  if (isMatched(rests)) return orExists || !sameJson(before, after);
  if (!rests.length) return false;
  const keys = new Set(
    [before, after].flatMap((value) => (isContainer(value) ? Object.keys(value) : [])),
  );
  return [...keys].some((key) =>
    differs(step(rests, key), member(before, key), member(after, key), orExists),
  );
}

/** The policy's read-only and hidden paths. */
export class DataRules {
  readonly #rules: {pointer: string; pattern: Path; isHidden: boolean}[];
  readonly hidden: Path[];

  constructor(data: Policy['data'] = {}) {
    this.#rules = Object.entries(data).map(([pointer, level]) => ({
      pointer,
      pattern: keysIn(pointer),
      isHidden: level === 'hidden',
    }));
    this.hidden = this.#rules.filter(({isHidden}) => isHidden).map(({pattern}) => pattern);
  }

  reveal(path: Path, value: unknown): unknown {
    return without(path.reduce(step, this.hidden), value);
  }

  covers(path: Path): boolean {
    return isMatched(
      path.reduce(
        step,
        this.#rules.map(({pattern}) => pattern),
      ),
    );
  }

  /** Writing a hidden value is refused even if it is the same, or guessing it would be confirmed. */
  checkWrite(surface: Surface | undefined, {path, value}: Write): void {
    const before = surface?.data.peek(path);
    for (const {pointer, pattern, isHidden} of this.#rules) {
      const rests = path.reduce(step, [pattern]);
      if (differs(rests, before, value, isHidden)) {
        throw policyError(
          `data.${pointer}`,
          `Replacing ${toPointer(path)} would change protected data.`,
        );
      }
    }
  }
}
