import {Signal} from '@lit-labs/signals';
import {track} from './work.js';

/**
 * Wraps a dynamic import as a reactive getter: undefined while it loads, then the module,
 * or null if it failed.
 */
export function onDemand<T>(load: () => Promise<T>): () => T | null | undefined {
  const module = new Signal.State<T | null | undefined>(undefined);
  let loading: Promise<void> | undefined;
  return () => {
    loading ??= track(
      load().then(
        (loaded) => module.set(loaded),
        () => module.set(null),
      ),
    );
    return module.get();
  };
}
