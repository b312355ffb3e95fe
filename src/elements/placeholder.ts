import {html} from 'lit';
import {ComponentElement} from './component-element.js';
import type {RenderContext} from './rendering/context.js';

export const skeleton = (context: RenderContext) =>
  context.skeleton?.() ?? html`<div part="skeleton" class="a2ui-skeleton"></div>`;

/**
 * Holds the place of a child that has not arrived or cannot be shown.
 *
 * @tag a2ui-placeholder
 * @csspart skeleton - The bar that shows while the child may still arrive.
 */
export class PlaceholderElement extends ComponentElement {
  protected view() {
    const status = this.instance.surface.status.get();
    if (this.kind === 'unloadable') {
      const type = this.instance.definition?.type;
      const message = type?.implementation
        ? 'The script of this component failed to load.'
        : `${type?.name} has a schema, but no way to be shown. Give it one with "replace" in defineCatalog.`;
      this.instance.reportOnce(message, type?.implementation ? 'LOAD_FAILED' : 'RENDER_ERROR');
    }
    this.hidden = this.kind !== 'missing' || status === 'ended';
    return this.hidden ? undefined : skeleton(this.context);
  }
}
