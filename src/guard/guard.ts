import type {A2uiError} from '../common/errors.js';
import type {Permissions} from '../model/host.js';
import type {Instance} from '../model/instance.js';
import type {Operation, Write} from '../model/operations.js';
import type {SurfaceStore} from '../model/surface-store.js';
import type {Surface} from '../model/surface.js';

/** A message of the agent, before it applies. */
export interface Update {
  message: unknown;
  operations: Operation[];
  store: SurfaceStore;
  warn(path: string, message: string, details: Partial<A2uiError>): void;
  /** Whether it counts against the rate limit, or only has to be within it. Undefined for neither. */
  rate?: 'count' | 'check';
}

/** Called once a change has applied. Throws if it has to be taken back. */
export type Verify = (() => void) | undefined;

/** A policy at work. Its methods throw a `CodedError` that names the rule. */
export interface Guard extends Permissions {
  admit(update: Update): Verify;
  admitEdit(source: Instance, write: Write): Verify;
  /** An error as the agent may hear it. */
  screen(error: A2uiError, surface: Surface | undefined): A2uiError;
}

/** Stands in while the policy is malformed or its script is missing, and allows nothing. */
export const closedGuard = (refuse: () => never): Guard => ({
  admit: refuse,
  admitEdit: refuse,
  permit: refuse,
  locks: () => false,
  reveal: () => undefined,
  screen: (error) => ({...error, message: error.code}),
});
