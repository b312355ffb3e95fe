import type {Path} from '../common/json.js';
import {halfValuesOf} from './cut.js';
import type {DataStore} from './data-store.js';
import type {Instance} from './instance.js';

/** Text for the user, or the name of a word that the element translates. */
export type Reason = string | {word: 'unfinishedValue'};

const CUT_OFF: Reason = {word: 'unfinishedValue'};

/** A value that cannot be sent yet. */
export interface Gap {
  path: Path;
  /** What to tell the user. */
  reason?: Reason;
}

/** What the screen showed when the user pressed. An action that goes later still sends that. */
export interface Moment {
  data: DataStore;
  /** The data of the row, if that is no part of the surface's. */
  itemData: DataStore | undefined;
  scopePath: Path;
  gaps: Gap[];
}

/** It shares the live data, so it has to be frozen before anything else can run. */
export function momentOf({surface, scope}: Instance): Moment {
  const {data, shownValues} = surface;
  shownValues.store();
  const gaps = [
    ...halfValuesOf(surface).map(({place}) => ({path: place.path, reason: CUT_OFF})),
    {path: surface.unfinished.peek()},
    ...shownValues.unready.map(({instance, reason}) => ({path: instance.pathOf('value'), reason})),
  ];
  return {
    data,
    itemData: scope.data === data ? undefined : scope.data,
    scopePath: scope.path,
    gaps: gaps.filter((gap): gap is Gap => !!gap.path),
  };
}

export const frozen = (moment: Moment): Moment => ({
  ...moment,
  data: moment.data.copy(),
  itemData: moment.itemData?.copy(),
});
