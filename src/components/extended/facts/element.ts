import {html} from 'lit';
import {formatNamed} from '../../../catalog/value-format.js';
import {DASH} from '../../../common/coerce.js';
import {implement} from '../shared/implement.js';
import {emptyNote, hasNoAnswer} from '../shared/pieces.js';
import {awaited, shownValue} from '../shared/shown-value.js';
import type {props as schema} from './definition.js';
import awaitedStyles from '../shared/shown-value.css?inline';
import styles from './styles.css?inline';

/** Longer text reads better from its start, under its label. */
const SHORT = 48;

/**
 * @tag a2ui-facts
 * @csspart facts - The list.
 * @csspart fact - A label with its value.
 * @csspart label - A label.
 * @csspart value - A value.
 */
export default implement<typeof schema>({
  styles: awaitedStyles + styles,
  fills: true,
  render: (context) => {
    const {props, classes, strings} = context;
    if (!props.items?.length) return emptyNote(context);
    const facts = props.items.map(({label, value, format}) => {
      const text = shownValue(value, formatNamed(format, context), strings);
      const waits = hasNoAnswer(context) && text === DASH;
      return html`<div part="fact" class="a2ui-fact ${classes('fact')}" ?data-long=${text.length > SHORT || text.includes('\n')}>
        <dt part="label" class=${classes('label')}>${label}</dt>
        <dd part="value" class=${classes('value')}>${waits ? awaited(context, '4em') : html`<bdi>${text}</bdi>`}</dd>
      </div>`;
    });
    return html`<dl part="facts" class="a2ui-facts ${classes('all')}">${facts}</dl>`;
  },
});
