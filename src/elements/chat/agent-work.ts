// How the log shows what an agent does on the way to its answer.
import {html, nothing} from 'lit';
import type {EntryOf} from '../../conversation/entries.js';
import {icon, textButton, type IconName} from './controls.js';
import {named, type Labels} from './labels.js';

const LONGEST_DETAILS = 5000;

export const reasoningView = (
  {text, streaming}: {text: string; streaming: boolean},
  labels: Labels,
) =>
  // It is not read out as it grows.
  html`<details part="reasoning" aria-live="off">
    <summary>${streaming ? icon('busy') : nothing}${streaming ? labels.thinking : labels.reasoning}${icon('next')}</summary>
    <p dir="auto">${text}</p>
  </details>`;

const asText = (value: unknown) =>
  typeof value === 'string' ? value : JSON.stringify(value, null, 2);

function shortened(value: unknown): unknown {
  if (value === undefined) return nothing;
  const text = asText(value);
  return html`<pre tabindex="0">${text.slice(0, LONGEST_DETAILS)}${text.length > LONGEST_DETAILS ? '…' : ''}</pre>`;
}

function stateOf({call, active}: EntryOf<'tool'>, labels: Labels): [IconName | undefined, string] {
  if (!call.name) {
    const answer = call.state === 'declined' ? labels.declined : labels.approved;
    return [
      call.state === 'declined' ? 'cross' : 'check',
      `${answer}: ${call.question?.words ?? ''}`,
    ];
  }
  if (call.state === 'done') return ['check', labels.toolDone];
  if (call.state === 'failed') return ['cross', labels.toolFailed];
  if (call.state === 'declined') return ['cross', labels.toolDeclined];
  return active ? ['busy', labels.toolRunning] : [undefined, labels.toolCalled];
}

export function toolView(
  entry: EntryOf<'tool'>,
  labels: Labels,
  answer: (questionId: string, approved: boolean) => void,
): unknown {
  const {name, state, input, output, question} = entry.call;
  if (state === 'asking' && question)
    // The user approves all of the input, so none of it is left out.
    return html`<div part="approval" role="group" aria-label=${name ? named(labels.toolAsking, name) : labels.paused}>
      ${name ? html`<b>${named(labels.toolAsking, name)}</b>` : nothing}
      ${question.words ? html`<p>${question.words}</p>` : nothing}
      ${input === undefined ? nothing : html`<pre tabindex="0">${asText(input)}</pre>`}
      <div class="a2ui-buttons">
        ${textButton('decline', labels.decline, () => answer(question.id, false))}
        ${textButton('approve', labels.approve, () => answer(question.id, true), 'a2ui-primary')}
      </div>
    </div>`;
  const [sign, label] = stateOf(entry, labels);
  return html`<details part="tool" data-state=${state}>
    <summary>${sign && icon(sign)}${named(label, name)}${(input ?? output) === undefined ? nothing : icon('next')}</summary>
    ${shortened(input)}${shortened(output)}
  </details>`;
}
