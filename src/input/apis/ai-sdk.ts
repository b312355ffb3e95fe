// The AI SDK's UI message stream.
import {toText} from '../../common/coerce.js';
import type {JsonObject} from '../../common/json.js';
import type {ReplyPart} from '../reply-part.js';
import {AiSdkTexts} from './ai-sdk-texts.js';
import {END, finished, reasoned, type Progress, type Reader} from './parts.js';

const TYPES =
  /^((start|finish)(-step)?|(text|reasoning|tool|source|data)-[\w-]+|abort|custom|file|reset-step|steering-message|message-metadata)$/;

function partsOfToolEvent(event: JsonObject, type: string): ReplyPart[] {
  const {toolName: name, input, output, errorText, reason} = event;
  const id = toText(event['toolCallId']);
  switch (type) {
    case 'tool-input-start':
    case 'tool-input-available':
      return [{kind: 'call', id, name, input}];
    case 'tool-input-delta':
      return [{kind: 'call', id, piece: event['inputTextDelta']}];
    case 'tool-output-available':
      return [{kind: 'result', id, output, outcome: event['preliminary'] ? 'running' : undefined}];
    case 'tool-input-error':
    case 'tool-output-error':
      return [{kind: 'result', id, name, input, output: errorText, outcome: 'failed'}];
    case 'tool-output-denied':
      return [{kind: 'result', id, outcome: 'declined'}];
    case 'tool-approval-request': {
      // The server has decided it by a rule.
      if (event['isAutomatic']) return [];
      const question = {id: toText(event['approvalId']), callId: id};
      const questions = [reason ? {...question, words: toText(reason)} : question];
      return [
        {kind: 'pause', words: 'The agent is waiting for a tool call to be approved.', questions},
      ];
    }
  }
  return [];
}

function partsOf(event: JsonObject, type: string, progress: Progress): ReplyPart[] {
  const {id, data, delta = event['text']} = event;
  switch (type) {
    case 'text-delta':
      return delta ? [{kind: 'text', text: toText(delta), block: progress.texts!.blockOf(id)}] : [];
    case 'reasoning-delta':
      return reasoned(delta);
    case 'data-a2ui':
      return [{kind: 'messages', value: data, id: id as string | undefined}];
    case 'data-spec':
      return [{kind: 'messages', value: data}];
    case 'start':
    case 'start-step':
      progress.awaits = 'finish';
      return [{kind: 'step'}];
    case 'reset-step':
      return [{kind: 'resetStep'}];
    case 'finish-step':
      return [END];
    case 'finish': {
      const reason = event['finishReason'] ?? 'stop';
      // It says `other` both for a reason that it does not know, and for a model's stream that has just ended.
      const wasCut = reason === 'other' && progress.texts!.hasOpenPart;
      return finished(wasCut ? 'interrupted' : reason, progress);
    }
    case 'abort':
      return finished(event['reason'] || 'aborted', progress, true);
  }
  const isTheHosts = /^(data-|custom|steering)/.test(type);
  return isTheHosts ? [{kind: 'event', name: type, data: event}] : partsOfToolEvent(event, type);
}

export const aiSdk: Reader = (event, type, progress) => {
  if (!TYPES.test(type)) return undefined;
  progress.texts ??= new AiSdkTexts();
  return [...progress.texts.take(type, event['id']), ...partsOf(event, type, progress)];
};
