import {html, nothing} from 'lit';
import {implement} from '../shared/implement.js';
import type {props as schema} from './definition.js';
import styles from './styles.css?inline';

/** Characters that take no room. One joiner or emoji selector after a visible character is a part of its spelling. */
const UNSEEN =
  /(?<=[^\s\p{DI}])(\ufe0f?[\u200c\u200d](?=[^\s\p{DI}])|\ufe0f)|\p{DI}|(?!\s)\p{Cc}/gu;

/** What a button shows is all that it sends. */
const asSeen = (text: string) => text.replace(UNSEEN, '$1').replace(/\s+/g, ' ').trim();

/**
 * @tag a2ui-suggestions
 * @csspart suggestions - The group.
 * @csspart suggestion - One button.
 */
export default implement<typeof schema>({
  styles,
  fills: true,
  render: ({props, classes, label, strings, readonly, pending, sendPrompt}) => {
    const prompts = new Set(props.prompts?.map(asSeen).filter(Boolean));
    const suggestion = (prompt: string) =>
      html`<button type="button" part="suggestion" class="a2ui-suggestion ${classes('suggestion')}" dir="auto"
        ?disabled=${readonly} aria-disabled=${pending ? 'true' : nothing} @click=${() => sendPrompt(prompt)}>${prompt}</button>`;
    return html`<div part="suggestions" class="a2ui-suggestions ${classes('all')}" role="group" aria-label=${label || strings.suggestions}>${[...prompts].map(suggestion)}</div>`;
  },
});
