import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import styles from './styles.css?inline';

/**
 * @tag a2ui-icon-button
 * @csspart button - The native button.
 */
export default implement<typeof schema>({
  styles: centered + styles,
  render: (context) => {
    const {icon, label, variant, action} = context.props;
    const name = context.label || label || context.strings.icon(icon);
    return html`<button part="button" class="a2ui-button a2ui-${variant} ${context.classes(`all ${variant} <button`)}" data-icon-only
    title=${name} aria-label=${name} aria-busy=${context.pending ? 'true' : nothing}
    ?disabled=${context.readonly} aria-disabled=${context.errors.length > 0 || nothing} @click=${action}>${context.icon(icon)}</button>`;
  },
});
