import type {ComponentType} from '../../catalog/catalog.js';
import type {Instance} from '../../model/instance.js';
import type {ResolvedTheme} from '../../theme/resolve.js';
import type {Strings} from '../strings.js';
import type {Sleeper} from './dormancy.js';

/** What a component is, as far as the choice of its element goes. */
export type Kind = ComponentType | 'unknown' | 'missing' | 'cyclic' | 'unloadable';

/** The settings of one `<a2ui-surface>`, shared by all elements inside it. */
export interface RenderContext {
  theme: ResolvedTheme;
  strings: Strings;
  readonly: boolean;
  enterKey: string | undefined;
  skeleton: (() => Node) | undefined;
  /** The `<a2ui-surface>`. */
  root: HTMLElement;
  /** Shows a short message for a while, and announces it. A failure shows beside its control. */
  notify(text: string, failedControl?: Element): void;
  /** Reactive: undefined while the class loads, null if that failed. */
  classFor(kind: Kind): (new () => ChildElement) | null | undefined;
}

/** A component's element, as far as making, moving and keeping it goes. */
export interface ChildElement extends Sleeper {
  readonly instance: Instance;
  readonly context: RenderContext;
  readonly kind: Kind;
  /** What has placed it, and where in its plan. */
  outlet: {replace(child: ChildElement): void} | undefined;
  position: number;
  /** Called once, before it first renders. */
  attach(instance: Instance, context: RenderContext, kind: Kind): void;
  reparent(parent: Instance | undefined, slot: string): void;
  /** Renders at once, before it is in the page. */
  renderDetached(): void;
  requestUpdate(): void;
}

export const typeOf = (kind: Kind | undefined) => (typeof kind === 'object' ? kind : undefined);

export const traitsOf = (kind: Kind | undefined) => typeOf(kind)?.traits;
