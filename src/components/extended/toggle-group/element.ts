import {html} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import {joinValues, splitValues} from './joined-values.js';
import choices from '../shared/choices.css?inline';
import styles from './styles.css?inline';

/**
 * @tag a2ui-toggle-group
 * @csspart group - The row of buttons.
 * @csspart option - One of them.
 */
export default implement<typeof schema>({
  styles: choices + styles,
  render: ({props, set, isReadOnly, classes}) => {
    const {options, value = '', multiple, action} = props;
    const known = options.map((option) => option.value);
    const chosen = multiple ? splitValues(value, known) : [value];
    function toggle(option: string) {
      const others = chosen.filter((each) => each !== option);
      const next = !multiple
        ? [option]
        : others.length < chosen.length
          ? others
          : [...others, option];
      set('value', joinValues(next, known));
      action?.();
    }
    return html`<div part="group" class="a2ui-toggles ${classes('all')}" role="group">${options.map(
      (option) =>
        html`<button part="option" aria-pressed=${chosen.includes(option.value)} ?disabled=${isReadOnly('value')} @click=${() => toggle(option.value)}>${option.label}</button>`,
    )}</div>`;
  },
});
