import type {Path} from '../common/json.js';
import type {Limits} from '../common/limits.js';
import {halfValuesOf} from './cut.js';
import {DataStore} from './data-store.js';
import type {QueryState} from './host-data.js';
import type {Instance, Scope} from './instance.js';
import {NOWHERE} from './place.js';

/** Text for the user, or the name of a word that the element translates. */
export type Reason = string | {word: 'unfinishedValue' | 'dataLoading' | 'dataMissing'};

const CUT_OFF: Reason = {word: 'unfinishedValue'};

/** A value that cannot be sent yet. */
export interface Gap {
  path: Path;
  /** What to tell the user. */
  reason?: Reason;
  /** A field shows something that the data does not hold. */
  isTyped?: boolean;
}

/** What the screen showed when the user pressed. An action that goes later still sends that. */
export interface Moment {
  data: DataStore;
  /** Where the row was, and those around it. A row has `data` if it is no part of the surface's. */
  scopes: Map<Scope, {path: Path; data?: DataStore}>;
  gaps: Gap[];
  /** What the queries on screen had. */
  queries: ReadonlyMap<string, QueryState> | undefined;
}

/** It shares the live data, so it has to be frozen before anything else can run. */
export function momentOf(instance: Instance): Moment {
  const {surface} = instance;
  const {data, shownValues} = surface;
  shownValues.store();
  const gaps = [
    ...halfValuesOf(surface).map(({place}) => ({path: place.path, reason: CUT_OFF})),
    {path: surface.unfinished.peek()},
    ...shownValues.unready.flatMap(({instance, reason}) =>
      instance.enteredPaths.map((path) => ({path, reason, isTyped: true})),
    ),
  ];
  return {
    data,
    scopes: new Map(
      instance.scopes.map((scope) => [
        scope,
        {path: scope.path, data: scope.data === data ? undefined : scope.data},
      ]),
    ),
    gaps: gaps.filter((gap): gap is Gap => !!gap.path),
    queries: surface.host.data.queries?.snapshot(),
  };
}

export const frozen = (moment: Moment): Moment => ({
  ...moment,
  data: moment.data.copy(),
  scopes: new Map(
    [...moment.scopes].map(([scope, {path, data}]) => [scope, {path, data: data?.copy()}]),
  ),
});

/** Lets a step read a row that an earlier one has removed, as in `[remove($), notify($title)]`. */
export class LastItems {
  readonly #items = new Map<Scope, unknown>();

  /** Notes the items of the rows that are there, and puts in the last of those that are gone. */
  standIn(moment: Moment, limits: Limits): Moment {
    for (const [scope, {path, data = moment.data}] of moment.scopes) {
      if (!scope.isGone) this.#items.set(scope, data.peek(path));
      else {
        const last = {path: [NOWHERE], data: new DataStore()};
        last.data.write({path: last.path, value: this.#items.get(scope)}, limits);
        moment.scopes.set(scope, last);
      }
    }
    return moment;
  }
}
