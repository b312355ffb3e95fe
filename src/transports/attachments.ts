// The user's files as parts of a message to a model. Each is a label with its name, and then its content.
import {toText} from '../common/coerce.js';
import type {JsonObject} from '../common/json.js';
import {onOneLine} from '../protocol/for-model.js';
import type {Attachment} from './transport.js';

const LABEL = 'The user attached the file ';
const TEXT_TYPE = /^text\/|[/+](json|xml|(x-)?yaml|javascript)(;|$)/;
/** What one turn of the chat may bring, in base64. */
const MAX_KEPT_CHARACTERS = 14_000_000;

export const CONTENT_GONE = '(Its content is no longer available.)';

export const textPart = (text: string) => ({type: 'text', text});

export const labelOf = ({name}: Pick<Attachment, 'name'>) => `${LABEL}${onOneLine(name)}:`;

export const base64Of = ({url}: Attachment) => url.slice(url.indexOf(',') + 1);

/** Undefined unless it is a text file, which few models take as a file. */
export function textInFile(file: Attachment): string | undefined {
  if (!TEXT_TYPE.test(file.type)) return undefined;
  const bytes = Uint8Array.from(atob(base64Of(file)), (byte) => byte.charCodeAt(0));
  // Some programs on Windows write UTF-16. No API takes an empty text.
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16' : 'utf-8').decode(bytes).trim() || '(Empty.)';
}

export const partsOfFiles = (files: Attachment[], filePart: (file: Attachment) => JsonObject) =>
  files.flatMap((file): JsonObject[] => {
    const text = textInFile(file);
    return [textPart(labelOf(file)), text ? textPart(text) : filePart(file)];
  });

/**
 * Leaves only the label of the files that there is no room for, since a history is sent with each turn.
 *
 * @param messages The parts of each message of the user, oldest first. They are changed in place.
 */
export function forgetFiles(messages: JsonObject[][], room = MAX_KEPT_CHARACTERS): void {
  for (const parts of messages.toReversed()) {
    parts.forEach((part, index) => {
      if (!toText(parts[index - 1]?.['text']).startsWith(LABEL)) return;
      room -= JSON.stringify(part).length;
      if (room < 0) parts[index] = textPart(CONTENT_GONE);
    });
  }
}
