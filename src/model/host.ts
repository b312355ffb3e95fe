import type {Catalog, Functions} from '../catalog/catalog.js';
import type {A2uiError} from '../common/errors.js';
import type {JsonObject, Path} from '../common/json.js';
import type {Limits} from '../common/limits.js';
import type {Work} from '../common/work.js';
import type {Call} from './definition.js';
import type {Environment} from './environment.js';
import type {HostData} from './host-data.js';
import type {Instance} from './instance.js';
import type {LoggedRequest} from './logged-request.js';
import type {Moment} from './moment.js';
import type {Write} from './operations.js';
import type {LocalChange} from './place.js';
import type {Secrets} from './secrets.js';
import type {A2uiAction, Surface, UserAction} from './surface.js';

/** What the model asks of the host's policy. */
export interface Permissions {
  /**
   * Throws an error that names the rule, if one forbids it.
   *
   * @param detail The component that has the URL, or the method of a request.
   */
  permit(
    rule: 'actions' | 'functions' | 'urls' | 'endpoints',
    subject: string,
    detail?: Instance | string,
  ): void;
  /** Whether the user may not change that data through this component. */
  locks(source: Instance, path: Path): boolean;
  /** A value without its hidden parts. */
  reveal(path: Path, value: unknown): unknown;
}

interface Readable<Value> {
  get(): Value;
  peek(): Value;
}

/** Lets the page see an action first, and gives false if it was cancelled. */
export type Announce = (action: A2uiAction) => boolean;

/** The way from a surface back to its client. */
export interface SurfaceHost {
  /** Its surfaces are only tried out, as in a review, so nothing may be fetched for them. */
  readonly isTrial: boolean;
  readonly limits: Limits;
  readonly catalogs: readonly Catalog[];
  /** Ours, whatever `catalogs` holds. The extended ones are there once they have loaded. */
  readonly builtInFunctions: Functions;
  readonly events: EventTarget;
  readonly work: Work;
  /** Undefined while the policy has no rules. */
  readonly guard: Readable<Permissions | undefined>;
  readonly environment: Readable<Environment>;
  readonly requestLog: LoggedRequest[];
  readonly secrets: Secrets;
  readonly data: HostData;
  /** A component's state, such as its open tab, has changed. */
  noteLocal(surface: Surface, change: LocalChange): void;
  report(error: A2uiError): void;
  /** @param source The component through which the user made it. */
  edit(surface: Surface, write: Write, source: Instance): void;
  callAgent(surface: Surface, call: Call, args: JsonObject): Promise<unknown>;
  /**
   * @param moment After a question: the surface's data when it opened, which is what `sendDataModel` sends.
   * @returns What the host's handler gave, or `NOT_SENT`.
   */
  sendAction(surface: Surface, action: UserAction, announce: Announce, moment?: Moment): unknown;
}
