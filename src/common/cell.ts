import {Signal} from 'signal-polyfill';

export interface Follower {
  requestUpdate(): void;
}

/**
 * A state signal that elements can follow directly. A `Watcher` and a live `Computed` for each
 * element would take more memory than the element itself.
 */
export class Cell<T> extends Signal.State<T> {
  /** Most cells have one follower, which needs no set. */
  #followers: Follower | Set<Follower> | undefined;
  #value: T;

  constructor(value: T) {
    super(value);
    this.#value = value;
  }

  override set(value: T): void {
    if (value === this.#value) return;
    super.set((this.#value = value));
    const followers = this.#followers;
    if (followers instanceof Set) for (const follower of followers) follower.requestUpdate();
    else followers?.requestUpdate();
  }

  /** The value, without subscribing to it. */
  peek(): T {
    return this.#value;
  }

  follow(follower: Follower): void {
    const followers = this.#followers;
    if (followers instanceof Set) followers.add(follower);
    else this.#followers = followers ? new Set([followers, follower]) : follower;
  }

  unfollow(follower: Follower): void {
    if (this.#followers instanceof Set) this.#followers.delete(follower);
    else if (this.#followers === follower) this.#followers = undefined;
  }
}
