import {html, nothing} from 'lit';
import {ComponentElement} from '../../../elements/component-element.js';
import {ICON_BOX, pathOf} from '../../../elements/icons/glyphs.js';
import type {Props} from './definition.js';

const POINTS_ALONG_TEXT = /^(arrow_?(back|forward)|send)$/i;
const PATH_DATA = /^\s*m[\d\s,.+eachlmqstvz-]*$/i;

/**
 * @tag a2ui-icon
 * @csspart icon - The `<svg>`.
 */
export default class IconElement extends ComponentElement<Props> {
  protected override get labelsHost() {
    return false;
  }

  protected view() {
    const {name = '', accessibility} = this.props;
    const isNamed = typeof name === 'string';
    const path = isNamed ? pathOf(name, this.instance) : PATH_DATA.exec(name.svgPath)?.[0];
    // Beside text an icon is decoration. Alone in a control, it has to name it.
    const isLabel = isNamed && (this.instance.parent?.traits.button || this.slot === 'trigger');
    const label = accessibility?.label || (isLabel && this.context.strings.icon(name));
    return html`<svg
      part="icon"
      class=${this.classes('all')}
      viewBox=${isNamed ? ICON_BOX : '0 0 24 24'}
      role=${label ? 'img' : nothing}
      aria-label=${label || nothing}
      aria-description=${accessibility?.description || nothing}
      aria-hidden=${label ? nothing : 'true'}
      ?data-mirrors=${isNamed && POINTS_ALONG_TEXT.test(name)}
    >
      <path d=${path || nothing} />
    </svg>`;
  }
}
