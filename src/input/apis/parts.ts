// What the readers of the APIs share.
import {toText} from '../../common/coerce.js';
import type {JsonObject} from '../../common/json.js';
import {wordsIn} from '../failure-words.js';
import type {ReplyPart} from '../reply-part.js';
import type {AiSdkTexts} from './ai-sdk-texts.js';
import type {PartialArgs} from './partial-args.js';

/** What the events of one stream have told so far. */
export interface Progress {
  /** A reply has begun whose end must be told. The AI SDK writes `[DONE]` even after one that broke off. */
  awaits?: 'finish' | 'finishOrDone';
  /** The words with which the model is refusing. */
  refusal: string;
  args?: PartialArgs;
  texts?: AiSdkTexts;
}

/** Undefined for an event of another shape. */
export type Reader = (
  event: JsonObject,
  type: string,
  progress: Progress,
) => ReplyPart[] | undefined;

export const END: ReplyPart = {kind: 'end'};

export const said = (text: unknown, kind: 'text' | 'reasoning' = 'text'): ReplyPart[] =>
  typeof text === 'string' && text ? [{kind, text}] : [];

export const reasoned = (text: unknown) => said(text, 'reasoning');

/** For a tool that the vendor runs. What it has found on the web is not the agent's interface. */
export const vendorResult = (id: unknown, output: unknown, hasFailed: unknown): ReplyPart => ({
  kind: 'result',
  id: toText(id),
  output,
  outcome: hasFailed ? 'failed' : undefined,
  isPlain: true,
});

export const failed = (error: unknown): ReplyPart[] => [{kind: 'failure', words: wordsIn(error)}];

const CUT_SHORT =
  /length|max_|limit|exceeded|filter|safety|refusal|error|fail|interrupt|cancel|incomplete|insufficient|continuation/i;

/** Every API has its own names for a reply that ended well, so only the others are listed. */
export function finished(
  reason: unknown,
  progress: Progress,
  isCutShort = CUT_SHORT.test(toText(reason)),
): ReplyPart[] {
  if (!reason) return [];
  const {refusal} = progress;
  progress.awaits = undefined;
  progress.refusal = '';
  if (refusal) return failed(refusal);
  return isCutShort ? failed(`The model stopped early (${toText(reason)}).`) : [END];
}
