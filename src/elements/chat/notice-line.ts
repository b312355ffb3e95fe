import {html, nothing} from 'lit';
import type {Conversation} from '../../conversation/conversation.js';
import {icon, textButton} from './controls.js';
import {wordsOf, type Labels} from './labels.js';

/** What the element knows beside its conversation. */
interface Circumstances {
  isReconnecting: boolean;
  /** Of a file or of the clipboard. */
  warning: string;
  /** Of the stored threads. */
  trouble: keyof Labels | undefined;
  retry(): void;
}

/** The line above the prompt box that tells of waiting and of failure. */
export function noticeLine(
  {notice, busy, canRetry}: Conversation,
  labels: Labels,
  {isReconnecting, warning, trouble, retry}: Circumstances,
): unknown {
  const progress = isReconnecting ? labels.reconnecting : busy ? labels.waiting : '';
  const words = [notice ? wordsOf(notice, labels) : progress, warning, trouble && labels[trouble]];
  const isFailure =
    (notice && !/stopped|stalled|paused|interrupted/.test(notice.kind)) || warning || trouble;
  const button = canRetry ? textButton('retry', labels.retry, retry, 'a2ui-borderless') : nothing;
  return html`<div part="notice" data-kind=${isFailure ? 'failed' : (notice?.kind ?? '')}>
    ${progress ? icon('busy') : nothing}<span role="status">${words.filter(Boolean).join(' ')}</span>${button}
  </div>`;
}
