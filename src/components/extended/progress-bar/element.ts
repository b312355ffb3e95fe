import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import styles from './styles.css?inline';

/**
 * @tag a2ui-progress-bar
 * @csspart progress - The native progress bar.
 */
export default implement<typeof schema>({
  styles: centered + styles,
  fills: true,
  render: (context) => {
    const {value, max, label} = context.props;
    const share = value === undefined ? undefined : Math.min(Math.max(value / max || 0, 0), 1);
    return html`<div class="a2ui-progress ${context.classes('all')}">
    <div class="a2ui-label" aria-hidden="true" ?hidden=${!label}>
      <span>${label}</span><span class="a2ui-value">${share?.toLocaleString(context.locale, {style: 'percent'})}</span>
    </div>
    <progress part="progress" value=${share ?? nothing} aria-label=${label || context.strings.progress}></progress>
  </div>`;
  },
});
