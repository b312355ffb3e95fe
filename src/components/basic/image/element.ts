import {html, nothing} from 'lit';
import {ComponentElement} from '../../../elements/component-element.js';
import {glyph} from '../../../elements/icons/glyphs.js';
import {setAttribute} from '../../../elements/rendering/attributes.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-image
 * @csspart image - The `<img>`, or the box that stands in for a broken one.
 */
export default class ImageElement extends ComponentElement<Props> {
  #outcome: {url: string; state: 'loaded' | 'missing'} | undefined;

  protected override get labelsHost() {
    return false;
  }

  protected view() {
    const {url, variant, description, accessibility} = this.props;
    const state = !url ? 'missing' : this.#outcome?.url === url ? this.#outcome.state : 'loading';
    const name = accessibility?.label || description || '';
    const classes = this.classes(`all ${variant} <img`);
    setAttribute(this, 'data-variant', variant);
    setAttribute(this, 'data-fills', variant === 'header' || variant === 'largeFeature');
    if (state === 'missing') {
      return html`<div
        part="image"
        class=${classes}
        data-state="missing"
        role=${name ? 'img' : nothing}
        aria-label=${name || nothing}
      >
        ${glyph(variant === 'avatar' ? 'person' : 'photo', this)}
      </div>`;
    }
    return html`<img
      part="image"
      class=${classes}
      data-state=${state}
      data-fit=${this.props.fit}
      loading="lazy"
      referrerpolicy="no-referrer"
      alt=${name}
      aria-description=${accessibility?.description || nothing}
      src=${url}
      @load=${this.#settle}
      @error=${this.#settle}
    />`;
  }

  #settle(event: Event): void {
    this.#outcome = {url: this.props.url, state: event.type === 'load' ? 'loaded' : 'missing'};
    this.requestUpdate();
  }
}
