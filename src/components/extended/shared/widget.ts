import {AsyncDirective} from 'lit/async-directive.js';
import type {$ZodObject} from 'zod/v4/core';
import type {ComponentContext} from '../../../elements/custom/component-context.js';

/** A Lit directive as the `render` of a component that keeps state of its own, or drives a library. */
export abstract class Widget<Schema extends $ZodObject> extends AsyncDirective {
  protected context!: ComponentContext<Schema>;

  render(context: ComponentContext<Schema>): unknown {
    this.context = context;
    return this.view();
  }

  protected abstract view(): unknown;

  /** Frees what a library holds. The next `view` may need it again. */
  protected release?(): void;

  protected override disconnected(): void {
    // A move is a removal and an insertion in one task.
    queueMicrotask(() => this.isConnected || this.release?.());
  }
}
