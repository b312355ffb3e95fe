import {html} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import tones from '../shared/tones.css?inline';
import styles from './styles.css?inline';

/**
 * @tag a2ui-badge
 * @csspart badge - The pill.
 */
export default implement<typeof schema>({
  styles: centered + tones + styles,
  render: ({props: {text, tone}, classes}) =>
    html`<span part="badge" class="a2ui-badge ${classes(`all ${tone}`)}" data-tone=${tone}>${text}</span>`,
});
