import {html, nothing} from 'lit';
import {ControlElement} from '../../../elements/control-element.js';
import type {Props} from './definition.js';

/**
 * @tag a2ui-audio-player
 * @csspart player - The box around the caption and the player.
 * @csspart label - The caption.
 * @csspart audio - The native player.
 */
export default class AudioPlayerElement extends ControlElement<Props> {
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
