import {html} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import tones from '../shared/tones.css?inline';
import styles from './styles.css?inline';

const ICONS = {neutral: 'info', info: 'info', success: 'check', warning: 'warning', error: 'error'};

/**
 * @tag a2ui-alert
 * @csspart alert - The box.
 */
export default implement<typeof schema>({
  styles: centered + tones + styles,
  fills: true,
  render: ({props: {title, message, tone}, classes, richText, icon}) =>
    html`<div part="alert" class="a2ui-alert ${classes(`all ${tone}`)}" data-tone=${tone} role=${tone === 'error' ? 'alert' : 'status'}>
    ${icon(ICONS[tone])}
    <div><strong>${title}</strong><div class="a2ui-text">${message && richText(message)}</div></div>
  </div>`,
});
