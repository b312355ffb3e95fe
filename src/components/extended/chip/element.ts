import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import styles from './styles.css?inline';

/**
 * @tag a2ui-chip
 * @csspart chip - The tag or button.
 */
export default implement<typeof schema>({
  styles: centered + styles,
  render: (context) => {
    const {props, set, classes} = context;
    const {label, icon, selected, action} = props;
    const symbol = selected ? 'check' : icon;
    const content = html`${symbol ? context.icon(symbol) : nothing}${label}`;
    if (!action && selected === undefined)
      return html`<span part="chip" class="a2ui-chip ${classes('all')}">${content}</span>`;
    function onClick() {
      if (selected !== undefined) set('selected', !selected);
      action?.();
    }
    return html`<button part="chip" class="a2ui-chip ${classes('all')}" aria-pressed=${selected ?? nothing} ?disabled=${context.isReadOnly('selected')} @click=${onClick}>${content}</button>`;
  },
});
