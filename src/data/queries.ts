import {QueryClient, type Query, type QueryObserverOptions} from '@tanstack/query-core';
import {makeError, messageOfError} from '../common/errors.js';
import {keyOfCall} from '../model/calls.js';
import type {Queries, QueryState} from '../model/host-data.js';
import type {SurfaceHost} from '../model/host.js';
import {ShownQuery, type Owner} from './shown-query.js';
import type {Request} from './source.js';
import {Throttle, TooManyCalls} from './throttle.js';

/** A failure shows at once, and an API on this machine answers with no network. */
const newClient = () =>
  new QueryClient({defaultOptions: {queries: {retry: false, networkMode: 'always'}}});

export const keyOf = ({source, args}: Request) => keyOfCall(source.name, args);

/** The queries of one client. The library caches, shares, aborts and repeats them. */
export class ClientQueries implements Queries, Owner {
  readonly throttle: Throttle;
  readonly #byKey = new Map<string, ShownQuery>();
  readonly #onScreen = new Set<ShownQuery>();
  readonly #reported = new WeakSet<object>();
  #own: QueryClient | undefined;
  #isListing = false;

  static of(host: SurfaceHost): ClientQueries {
    return (host.data.queries ??= new ClientQueries(host)) as ClientQueries;
  }

  constructor(readonly host: SurfaceHost) {
    this.throttle = new Throttle(host);
  }

  get client(): QueryClient {
    const given = this.host.environment.peek().queryClient as QueryClient | undefined;
    return given ?? (this.#own ??= newClient());
  }

  /** Reactive. */
  read(request: Request): QueryState {
    const key = keyOf(request);
    if (!this.#byKey.has(key)) this.#byKey.set(key, new ShownQuery(key, request, this));
    return this.#byKey.get(key)!.readFor(request);
  }

  /** For a query that only an action reads. */
  fetch(request: Request): Promise<unknown> {
    return this.client.fetchQuery(this.optionsFor(() => request));
  }

  optionsFor(request: () => Request): QueryObserverOptions {
    const {source, args} = request();
    return {
      queryKey: source.queryKey?.(args) ?? [source.name, args],
      queryFn: async ({signal}) => (await this.throttle.run(request(), signal)) ?? null,
      refetchInterval: source.refreshMs,
      throwOnError: false,
      meta: {a2ui: source.name},
    };
  }

  snapshot(): ReadonlyMap<string, QueryState> {
    return new Map([...this.#onScreen].map(({key, state}) => [key, state]));
  }

  async invalidate(names: readonly string[] = this.#names): Promise<void> {
    const shown = [...this.#onScreen].filter(({request}) => names.includes(request.source.name));
    const own = new Set<unknown>(shown.map(({observer}) => observer?.getCurrentQuery()));
    const predicate = (query: Query) =>
      own.has(query) || names.includes((query.meta?.['a2ui'] ?? query.queryKey[0]) as string);
    const {client} = this;
    // A first run that is still under way would be kept, and its answer may be from before the change.
    void client.invalidateQueries({predicate, refetchType: 'none'});
    await client.cancelQueries({predicate});
    for (const query of shown) query.expectRun();
    await client.invalidateQueries({predicate});
  }

  noteChange(query: ShownQuery): void {
    if (query.isFollowed) this.#onScreen.add(query);
    else {
      this.#onScreen.delete(query);
      if (this.#byKey.get(query.key) === query) this.#byKey.delete(query.key);
    }
    if (this.#isListing) return;
    this.#isListing = true;
    queueMicrotask(() => this.#listFailures());
  }

  report({source, surface}: Request, error: unknown): void {
    const isLimit = error instanceof TooManyCalls;
    if (isLimit && this.#reported.has(error)) return;
    if (isLimit) this.#reported.add(error);
    const surfaceId = surface.id;
    this.host.report(
      isLimit
        ? makeError('LIMIT_EXCEEDED', error.message, {surfaceId})
        : makeError(
            'EXECUTION_ERROR',
            `The query ${source.name} failed. ${messageOfError(error)}`,
            {
              surfaceId,
              trusted: true,
              hostOnly: true,
            },
          ),
    );
  }

  get #names(): string[] {
    return this.host.catalogs.flatMap(({functions}) =>
      [...functions].flatMap(([name, {kind}]) => (kind === 'query' ? name : [])),
    );
  }

  #listFailures(): void {
    const {failures} = this.host.data;
    const failed = [...this.#onScreen].filter(({state}) => state.error);
    this.#isListing = false;
    if (failed.length || failures.peek().length) failures.set(failed);
  }
}
