import type {A2uiError} from '../common/errors.js';
import {savedMessages, saveState} from '../protocol/saved-state.js';
import {Pipeline} from './pipeline.js';

/** A pipeline with the same surfaces and settings, whose actions and function calls go nowhere. */
export function sandboxOf(original: Pipeline, report: (error: A2uiError) => void): Pipeline {
  const sandbox = new Pipeline(original.settings, report);
  for (const [message, trusted] of savedMessages(saveState(original.surfaces)))
    sandbox.apply(message, trusted ? 'savedHost' : 'saved');
  return sandbox;
}
