import type {A2uiError} from '../common/errors.js';
import {usesOf} from '../model/uses.js';
import {
  restoreConfined,
  restoreEntered,
  restoreUnfinished,
  savedMessages,
  surfaceIdsIn,
  type SavedState,
} from '../protocol/saved-state.js';
import type {Pipeline} from './pipeline.js';

/** Puts saved surfaces in the place of those with the same ids, in one step. The parts that they need must have loaded. */
export function mergeState(state: SavedState, pipeline: Pipeline): A2uiError[] {
  const {store, history, entries} = pipeline;
  const ids = surfaceIdsIn(state);
  const apply = (message: unknown, trusted = false) =>
    pipeline.apply(message, trusted ? 'savedHost' : 'saved').errors;
  return pipeline.withoutPreviews(() =>
    history.outside(ids, () => {
      const order = [...store.surfaces.keys()];
      for (const surface of pipeline.surfaces.filter(({id}) => ids.has(id))) {
        surface.wasCleared = true;
        apply({deleteSurface: {surfaceId: surface.id}});
      }
      // What was entered into a replaced surface is not for the saved one.
      entries.forget(ids);
      if (store.withdrawn && ids.has(store.withdrawn.id)) store.withdrawn = undefined;
      const errors = savedMessages(state).flatMap((each) => apply(...each));
      store.arrange(order);
      const loaded = pipeline.surfaces.filter(({id}) => ids.has(id));
      restoreConfined(state, loaded);
      restoreEntered(state, loaded);
      restoreUnfinished(state, loaded);
      // An equal call may have an answer in the cache. The queries of other surfaces are left alone.
      const names = loaded.flatMap((each) =>
        each.definitions().flatMap((it) => usesOf(it).functions),
      );
      void store.host.data.queries?.invalidate([...new Set(names)]);
      return errors;
    }),
  );
}
