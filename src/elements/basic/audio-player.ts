import {html, nothing} from 'lit';
import type {PropsOf} from '../../catalog/basic/components.js';
import {ControlElement} from '../control-element.js';

/**
 * @tag a2ui-audio-player
 * @csspart player - The box around the caption and the player.
 * @csspart label - The caption.
 * @csspart audio - The native player.
 */
export class AudioPlayerElement extends ControlElement<PropsOf<'AudioPlayer'>> {
  protected view() {
    const {url, description, accessibility} = this.props;
    return html`<div part="player" class=${this.classes('all')}>
      <div part="label" class=${this.classes('label')} ?hidden=${!description}>${description}</div>
      <audio
        part="audio"
        class=${this.classes('element <audio')}
        controls
        preload="metadata"
        aria-label=${accessibility?.label || description || nothing}
        aria-description=${this.ariaDescriptionText}
        src=${url || nothing}
      ></audio>
    </div>`;
  }
}
