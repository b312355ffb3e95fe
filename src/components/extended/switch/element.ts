import {html, nothing} from 'lit';
import {live} from 'lit/directives/live.js';
import {invalidity, messagesOf} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import centered from '../shared/centered.css?inline';
import styles from './styles.css?inline';

/**
 * @tag a2ui-switch
 * @csspart switch - The native check box, drawn as a switch.
 * @csspart messages - The messages of failed checks.
 */
export default implement<typeof schema>({
  styles: centered + styles,
  render: (context) => {
    const {label, value} = context.props;
    return html`<label class="a2ui-option ${context.classes('all')}">
    <input part="switch" class="a2ui-switch" type="checkbox" role="switch"
      aria-label=${context.label || (label ? nothing : context.strings.checkBox)} aria-describedby="messages" aria-required=${context.required || nothing} aria-invalid=${invalidity(context)}
      ?disabled=${context.isReadOnly('value')} .checked=${live(value)}
      @input=${({target}: Event) => context.set('value', (target as HTMLInputElement).checked)} />
    <span part="label">${label}</span>
  </label>${messagesOf(context)}`;
  },
});
