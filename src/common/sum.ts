import {withoutNoise} from './noise.js';

/** Neumaier's sum: what each addition rounds away is kept, or the noise would grow with the list. */
export class Sum {
  count = 0;
  #sum = 0;
  #lost = 0;
  #magnitude = 0;

  add(number: number): void {
    const sum = this.#sum;
    const next = sum + number;
    this.#lost += Math.abs(sum) >= Math.abs(number) ? sum - next + number : number - next + sum;
    this.#sum = next;
    this.#magnitude = Math.max(this.#magnitude, Math.abs(next), Math.abs(number));
    this.count++;
  }

  /** Undefined if it is not finite. */
  get value(): number | undefined {
    return withoutNoise(this.#sum + this.#lost, this.#magnitude);
  }
}
