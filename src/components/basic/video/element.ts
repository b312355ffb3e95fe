import {html, nothing} from 'lit';
import {ControlElement} from '../../../elements/control-element.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-video
 * @csspart video - The native player.
 */
export default class VideoElement extends ControlElement<Props> {
  protected view() {
    const {url, posterUrl, accessibility} = this.props;
    return html`<video
      part="video"
      class=${this.classes('all <video')}
      controls
      playsinline
      preload="metadata"
      aria-label=${accessibility?.label || nothing}
      aria-description=${this.ariaDescriptionText}
      poster=${posterUrl || nothing}
      src=${url || nothing}
    ></video>`;
  }
}
