// The user's files, from the request to the model.
import {toText} from '../common/coerce.js';
import {isArray, member} from '../common/json.js';
import {
  base64Of,
  CONTENT_GONE,
  labelOf,
  partsOfFiles,
  textInFile,
  textPart,
} from '../transports/attachments.js';
import type {Attachment} from '../transports/transport.js';
import type {ModelMessage, ModelPart} from './models/model.js';
import type {AgentLimits} from './options.js';
import {refusal} from './refusal.js';

const MAX_FILES = 20;
const LONGEST_NAME = 200;
const MEDIA_TYPE = /^[\w.+-]{1,100}\/[\w.+-]{1,100}(?=;|$)/;

export const filesTooLarge = () =>
  refusal(413, 'These files are too large. Please send fewer or smaller ones.');

function fileOf(given: unknown): Attachment {
  const [name = '', type = '', url = ''] = ['name', 'type', 'url'].map((key) =>
    toText(member(given, key)),
  );
  const content = base64Of({name, type, url});
  // Any other URL would have this server, or the model's, fetch what the sender names.
  const isData = /^data:[^,]{0,300};base64,/.test(url);
  if (!isData || content.length % 4 || /[^A-Za-z0-9+/]/.test(content.replace(/==?$/, '')))
    throw refusal(400, 'A file needs its content as "url", in a data: URL in base64.');
  const known = MEDIA_TYPE.exec(type)?.[0].toLowerCase() ?? 'application/octet-stream';
  return {name: name.slice(0, LONGEST_NAME), type: known, url: `data:${known};base64,${content}`};
}

/** Throws a `Response` on anything else, and on too much. */
export function readFiles(given: unknown, limits: AgentLimits): Attachment[] {
  if (!isArray(given) || given.length > MAX_FILES)
    throw refusal(400, `Please send at most ${MAX_FILES} files, as a list.`);
  if (given.length && !limits.fileBytes) throw refusal(413, 'This agent cannot take files.');
  const files = given.map(fileOf);
  const sum = (sizeOf: (file: Attachment) => number) =>
    files.reduce((all, file) => all + sizeOf(file), 0);
  if (
    sum((file) => Math.floor(base64Of(file).replace(/==?$/, '').length * 0.75)) > limits.fileBytes
  )
    throw filesTooLarge();
  if (sum((file) => textInFile(file)?.length ?? 0) > limits.fileCharacters) throw filesTooLarge();
  return files;
}

/** What stays of files in the history. */
export const noteOf = (files: Attachment[]) =>
  files.map((file) => `${labelOf(file)} ${CONTENT_GONE}`).join('\n');

const filePart = (file: Attachment) => ({
  type: 'file',
  filename: file.name,
  mediaType: file.type,
  data: base64Of(file),
});

/**
 * Puts files in the place of the last note of them.
 *
 * @param describe Makes the user's text fit for the model.
 */
export function withFiles(
  messages: ModelMessage[],
  files: Attachment[],
  describe: (text: string) => string,
): ModelMessage[] {
  const note = noteOf(files);
  const index = messages.findLastIndex(
    ({role, content}) => role === 'user' && typeof content === 'string' && content.includes(note),
  );
  if (!files.length || index < 0) return messages;
  const said = (messages[index]!.content as string).replace(note, '').trim();
  const parts = partsOfFiles(files, filePart).map((part) =>
    'text' in part ? textPart(describe(toText(part['text']))) : part,
  );
  const content = [...(said ? [textPart(said)] : []), ...parts] as ModelPart[];
  return messages.with(index, {role: 'user', content});
}
