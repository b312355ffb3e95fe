import {html, nothing} from 'lit';
import type {PropsOf} from '../../catalog/basic/components.js';
import {ControlElement} from '../control-element.js';

/**
 * @tag a2ui-video
 * @csspart video - The native player.
 */
export class VideoElement extends ControlElement<PropsOf<'Video'>> {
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
