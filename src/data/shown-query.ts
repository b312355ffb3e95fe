import {QueryObserver, type QueryClient, type QueryObserverOptions} from '@tanstack/query-core';
import type {FailedQuery, QueryState} from '../model/host-data.js';
import type {Surface} from '../model/surface.js';
import {checkResult, type Request} from './source.js';

const TYPING_PAUSE_MS = 250;

/** What a shown query needs of the client's other queries. */
export interface Owner {
  readonly client: QueryClient;
  optionsFor(request: () => Request): QueryObserverOptions;
  /** It has come on screen, left it, failed or recovered. */
  noteChange(query: ShownQuery): void;
  report(request: Request, error: unknown): void;
}

/** One call of a query, shared by all that read it. It runs only while an element shows it. */
export class ShownQuery implements FailedQuery {
  readonly surfaces = new Set<Surface>();
  readonly signal;
  state: QueryState;
  observer: QueryObserver | undefined;
  isFollowed = false;
  #stop: (() => void) | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;
  /** The run under way is one that the user waits for, unlike a run of `refreshMs`. */
  #isAwaited = true;

  constructor(
    readonly key: string,
    public request: Request,
    readonly owner: Owner,
  ) {
    const {queryKey} = owner.optionsFor(() => request);
    this.state = {value: owner.client.getQueryData(queryKey), isBusy: true};
    this.signal = request.surface.host.data.newSignal(this.state, (isFollowed) => {
      this.isFollowed = isFollowed;
      this.#settleSoon();
    });
    this.#settleSoon();
  }

  get hasOldAnswer(): boolean {
    return this.state.value !== undefined;
  }

  /** The latest surface to read it is the one that its next run is made for. */
  readFor(request: Request): QueryState {
    this.request = request;
    if (!this.surfaces.has(request.surface) && this.state.error)
      queueMicrotask(() => this.owner.noteChange(this));
    this.surfaces.add(request.surface);
    return this.signal.get();
  }

  retry(): void {
    this.expectRun();
    void this.observer?.refetch();
  }

  expectRun(): void {
    this.#isAwaited = true;
  }

  /** An element lets go and follows anew each time it renders, and another may take its place. */
  #settleSoon(): void {
    if (this.isFollowed) queueMicrotask(() => this.isFollowed && this.#begin());
    else setTimeout(() => this.isFollowed || this.#end());
  }

  #begin(): void {
    const {host, typingIn} = this.request.surface;
    if (this.observer || this.#pause || host.isTrial) return;
    this.owner.noteChange(this);
    if (typingIn.peek()) this.#pause = setTimeout(() => this.#observe(), TYPING_PAUSE_MS);
    else this.#observe();
  }

  #observe(): void {
    const options = this.owner.optionsFor(() => this.request);
    this.#isAwaited = true;
    this.observer = new QueryObserver(this.owner.client, options);
    this.#stop = this.observer.subscribe(() => this.#update());
    this.#update();
  }

  /** With no observer left, the library aborts the call. */
  #end(): void {
    clearTimeout(this.#pause);
    this.#stop?.();
    this.#pause = undefined;
    this.#stop = undefined;
    this.observer = undefined;
    // Also if nothing has changed: the owner forgets this one, so a reader has to ask it anew.
    this.signal.set((this.state = {value: this.state.value, isBusy: true}));
    this.owner.noteChange(this);
  }

  #update(): void {
    const {data: value, error, fetchStatus, isError} = this.observer!.getCurrentResult();
    const before = this.state;
    const isRunning = fetchStatus !== 'idle';
    const isOutdated = this.observer!.getCurrentQuery().state.isInvalidated && !before.error;
    const isBusy = isOutdated ? !isError || isRunning : isRunning && this.#isAwaited;
    if (!isRunning && (!isBusy || isError)) this.#isAwaited = false;
    const failure = isRunning ? before.error : isError && (error ?? new Error('No reason.'));
    this.#set({value, isBusy, error: (!isBusy && failure) || undefined});
    if (value !== before.value && value !== undefined) checkResult(this.request, value);
    if (this.state.error && !before.error) this.owner.report(this.request, this.state.error);
    if (!this.state.error !== !before.error) this.owner.noteChange(this);
  }

  #set(state: QueryState): void {
    const {value, isBusy, error} = this.state;
    if (state.value !== value || state.isBusy !== isBusy || !state.error !== !error)
      this.signal.set((this.state = state));
  }
}
