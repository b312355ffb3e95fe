import {html} from 'lit';
import {styled} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

/**
 * @tag a2ui-grid-layout
 * @csspart grid - The grid.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: ({props: {columns, children}, classes}) => {
    const count = Math.min(Math.max(Math.round(columns), 1), 6);
    return html`<div part="grid" class="a2ui-grid ${classes('all')}" ${styled({'--_columns': String(count)})}>${children}</div>`;
  },
});
