import {isContainer} from '../../common/json.js';
import {CodedError} from '../../common/errors.js';
import type {Evaluation} from '../evaluate.js';

/** The item that an argument is being worked out for. The outermost frame stands for the component's own scope. */
export interface Frame {
  readonly run: Run;
  readonly outer?: Frame;
  item?: unknown;
  index?: number;
}

/** An expression as a function. Unlike a walk through its tree, that is quick enough for each of many items. */
export type Compiled = (frame: Frame) => unknown;

const CHARACTERS_PER_STEP = 10;
/** Anything smaller is weighed again sooner than it is looked up. */
const WORTH_REMEMBERING = 16;

/** One working out of a formula. */
export class Run {
  /** What is the same for every item, and so is worked out once. */
  readonly known = new Map<unknown, unknown>();
  /** How often `min` or `max` has turned out to read the item around it. */
  surprises = 0;
  #weights: Map<object, number> | undefined;

  constructor(readonly evaluation: Evaluation) {}

  /** Call it before the work, so that too much is refused at once. */
  spend(steps: number): void {
    const {evaluation} = this;
    const {formulaSteps} = evaluation.instance.surface.host.limits;
    evaluation.steps += steps;
    if (evaluation.steps <= formulaSteps) return;
    throw new CodedError(
      'LIMIT_EXCEEDED',
      `The formula exceeds the limit formulaSteps (${formulaSteps}). Go through fewer items.`,
      {
        expected: `formulaSteps of at most ${formulaSteps}`,
      },
    );
  }

  /** For a value that goes into a new one. Repeating a list is cheap here, but not for what shows or sends it. */
  embed<Value>(value: Value): Value {
    if (typeof value !== 'number') this.spend(this.#weightOf(value));
    return value;
  }

  #weightOf(value: unknown): number {
    if (typeof value === 'string') return value.length / CHARACTERS_PER_STEP;
    if (!isContainer(value)) return 0;
    const known = this.#weights?.get(value);
    if (known) return known;
    let weight = 0;
    for (const each of Object.values(value)) weight += 1 + this.#weightOf(each);
    if (weight >= WORTH_REMEMBERING) (this.#weights ??= new Map()).set(value, weight);
    return weight;
  }
}
