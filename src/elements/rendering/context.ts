import type {ComponentType} from '../../catalog/catalog.js';
import type {ResolvedTheme} from '../../theme/resolve.js';
import type {ComponentElement} from '../component-element.js';
import type {Strings} from '../strings.js';

/** What a component is, as far as the choice of its element goes. */
export type Kind = ComponentType | 'unknown' | 'missing' | 'cyclic' | 'unloadable';

/** The settings of one `<a2ui-surface>`, shared by all elements inside it. */
export interface RenderContext {
  theme: ResolvedTheme;
  strings: Strings;
  readonly: boolean;
  enterKey: string | undefined;
  skeleton: (() => Node) | undefined;
  /** Reactive: undefined while the class loads, null if that failed. */
  classFor(kind: Kind): (new () => ComponentElement) | null | undefined;
}

export const nameOf = (kind: Kind | undefined) =>
  typeof kind === 'object' ? kind.name : undefined;
