import {AsyncDirective, directive} from 'lit/async-directive.js';
import common from '../../theme/extended/common.css?inline';
import type {ComponentContext} from '../component-context.js';
import type {extendedProps, ExtendedName} from '../../catalog/extended/components.js';
import type {OnDemand} from '../../common/on-demand.js';
import {notLoaded} from '../../common/errors.js';
import type {Work} from '../../common/work.js';
import {withDefaults} from '../../theme/tokens.js';

export type ContextOf<Name extends ExtendedName> = ComponentContext<(typeof extendedProps)[Name]>;

/** An implementation for `defineComponent`, with the styles that all extended components share. */
export const stateless = <Name extends ExtendedName>(
  styles: string,
  render: (context: ContextOf<Name>) => unknown,
) => ({render, fills: true, styles: withDefaults(`@layer components{${common}${styles}}`)});

/** The same for one that is only as wide as its content. */
export const compact: typeof stateless = (styles, render) => ({
  ...stateless(styles, render),
  fills: false,
});

/** The view of a component that keeps state of its own, or drives a library. */
export abstract class Widget<Name extends ExtendedName> extends AsyncDirective {
  protected context!: ContextOf<Name>;

  render(context: ContextOf<Name>): unknown {
    this.context = context;
    return this.view();
  }

  protected get work(): Work {
    return this.context.instance.surface.host.work;
  }

  protected abstract view(): unknown;

  /** Frees what a library holds. The next `view` may need it again. */
  protected release?(): void;

  protected override disconnected(): void {
    // A move is a removal and an insertion in one task.
    queueMicrotask(() => this.isConnected || this.release?.());
  }

  /** Undefined while it loads; null, and reported, if the plain form has to show. */
  protected need<Module>(library: OnDemand<Module>, what: string): Module | null | undefined {
    const module = this.work.need(library);
    if (module === null) this.context.report(notLoaded(what));
    return module;
  }

  /** Runs once the view is in the DOM. A failure is reported. */
  protected afterRender(step: () => void): void {
    this.work.track(
      Promise.resolve()
        .then(() => this.isConnected && step())
        .catch(this.context.report),
    );
  }
}

export function stateful<Name extends ExtendedName>(
  styles: string,
  View: new (...args: ConstructorParameters<typeof AsyncDirective>) => Widget<Name>,
) {
  return stateless<Name>(styles, directive(View) as (context: ContextOf<Name>) => unknown);
}
