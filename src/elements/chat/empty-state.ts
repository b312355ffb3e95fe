import {html, nothing} from 'lit';
import {textButton} from './controls.js';
import type {Labels} from './labels.js';

/** A prompt to begin with, and if it is long, what its button says. */
export type Starter = string | {label: string; prompt: string};

/** @internal What a chat shows while its log is empty. */
export function emptyState(
  starters: readonly Starter[],
  labels: Labels,
  start: (prompt: string) => void,
): unknown {
  const buttons = starters.map((each) => {
    const {label, prompt} = typeof each === 'string' ? {label: each, prompt: each} : each;
    return textButton('starter', label, () => start(prompt));
  });
  return html`<div part="empty">
    <slot name="empty">${buttons.length ? html`<p part="greeting">${labels.greeting}</p>` : nothing}</slot>
    <div>${buttons}</div>
  </div>`;
}
