// OpenAI's Responses.
import {toText} from '../../common/coerce.js';
import {isObject, member, objectsAt, type JsonObject} from '../../common/json.js';
import type {ReplyPart} from '../reply-part.js';
import {END, failed, finished, reasoned, said, vendorResult} from './parts.js';
import type {Progress, Reader} from './parts.js';

function partsOfItem(item: JsonObject, isDone: boolean): ReplyPart[] {
  const [id, type] = [toText(item['id']), toText(item['type'])];
  if (!type.endsWith('_call')) return [END];
  const input = item['arguments'] ?? item['action'] ?? item['input'];
  const call: ReplyPart = isDone
    ? {kind: 'call', id, input}
    : {kind: 'call', id, name: item['name'] ?? type.slice(0, -'_call'.length)};
  if (type === 'function_call') return [call];
  if (!isDone || !/search|mcp|interpreter|image/.test(type)) return [END, call];
  const {error, output, status} = item;
  return [call, vendorResult(id, error ?? output, error ?? status === 'failed')];
}

function partsOfWholeItem(item: JsonObject, progress: Progress): ReplyPart[] {
  const say = item['type'] === 'reasoning' ? reasoned : said;
  const contents = [...objectsAt(item, 'summary'), ...objectsAt(item, 'content')];
  for (const {refusal} of contents) progress.refusal += toText(refusal);
  return [
    ...partsOfItem(item, false),
    ...contents.flatMap(({text}) => say(text)),
    ...(contents.length ? [] : partsOfItem(item, true)),
  ];
}

const ended = (response: unknown, status: unknown, progress: Progress) =>
  finished(
    member(member(response, 'incomplete_details'), 'reason') ?? status,
    progress,
    status !== 'completed',
  );

export const responses: Reader = (event, type, progress) => {
  const {delta, item, item_id: itemId, response, object, status = 'completed'} = event;
  if (object === 'response')
    return [
      ...objectsAt(event, 'output').flatMap((each) => partsOfWholeItem(each, progress)),
      ...ended(event, status, progress),
    ];
  if (!type.startsWith('response.')) return undefined;
  const name = type.slice('response.'.length);
  switch (name) {
    case 'created':
      progress.awaits = 'finishOrDone';
      break;
    case 'refusal.delta':
      progress.refusal += toText(delta);
      break;
    case 'output_text.delta':
      return said(delta);
    case 'reasoning_text.delta':
    case 'reasoning_summary_text.delta':
      return reasoned(delta);
    case 'reasoning_summary_part.added':
      return event['summary_index'] ? reasoned('\n\n') : [];
    case 'output_item.added':
    case 'output_item.done':
      return partsOfItem(isObject(item) ? item : {}, type.endsWith('done'));
    case 'function_call_arguments.delta':
      return [{kind: 'call', id: toText(itemId), piece: delta}];
    case 'failed':
      return failed(response);
    case 'completed':
    case 'incomplete':
      return ended(response, name, progress);
  }
  return [];
};
