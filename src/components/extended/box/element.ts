import {html, nothing} from 'lit';
import {styled} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';

/**
 * @tag a2ui-box
 * @csspart box - The box.
 */
export default implement<typeof schema>({
  render: ({props: {maxWidth, centered, danger, child}, classes}) => {
    const look = {
      'max-width': maxWidth ? `${maxWidth}px` : '',
      'margin-inline': centered ? 'auto' : '',
    };
    return html`<div part="box" class=${classes('all')} data-variant=${danger ? 'danger' : nothing} ${styled(look)}>${child}</div>`;
  },
});
