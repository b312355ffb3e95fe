import {html} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import styles from './styles.css?inline';

/**
 * @tag a2ui-loading
 * @csspart spinner - The ring.
 */
export default implement<typeof schema>({
  styles: centered + styles,
  render: (context) =>
    html`<div class="a2ui-loading ${context.classes('all')}" role="status">
    <span part="spinner" class="a2ui-spinner"></span>
    <span class=${context.props.label ? '' : 'a2ui-unseen'}>${context.props.label || context.strings.loading}</span>
  </div>`,
});
