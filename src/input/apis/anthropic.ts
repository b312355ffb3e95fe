import {toText} from '../../common/coerce.js';
import {member, objectsAt} from '../../common/json.js';
import type {ReplyPart} from '../reply-part.js';
import {finished, reasoned, said, vendorResult, type Reader} from './parts.js';

/** For a block of content, or a piece of one. @param input Set if the block is whole. */
function partsOfBlock(block: unknown, index: unknown, input?: unknown): ReplyPart[] {
  const id = toText(index);
  const [content, usedTool] = [member(block, 'content'), member(block, 'tool_use_id')];
  if (toText(member(block, 'type')).endsWith('tool_use'))
    return [{kind: 'call', id, callId: member(block, 'id'), name: member(block, 'name'), input}];
  if (usedTool)
    return [
      vendorResult(usedTool, content, member(block, 'is_error') ?? member(content, 'error_code')),
    ];
  const piece = member(block, 'partial_json');
  if (piece !== undefined) return [{kind: 'call', id, piece}];
  return [...reasoned(member(block, 'thinking')), ...said(member(block, 'text'))];
}

export const anthropic: Reader = (event, type, progress) => {
  const {index, delta, content_block: block} = event;
  if (type === 'message' && 'stop_reason' in event)
    return [
      ...objectsAt(event, 'content').flatMap((each, at) => partsOfBlock(each, at, each['input'])),
      ...finished(event['stop_reason'], progress),
    ];
  if (!/^(message|content_block)_(start|delta|stop)$/.test(type)) return undefined;
  if (type.startsWith('message'))
    progress.awaits = type === 'message_start' ? 'finishOrDone' : undefined;
  return [
    ...partsOfBlock(block ?? delta, index),
    ...finished(member(delta, 'stop_reason'), progress),
  ];
};
