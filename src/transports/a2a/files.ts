// The files in an agent's reply.
import {toText} from '../../common/coerce.js';
import {isArray, isObject, member, type JsonObject} from '../../common/json.js';
import type {ReplyPart} from '../../input/reply-part.js';
import {hasType, newId} from '../request.js';
import type {Attachment} from '../transport.js';
import {bodiesOf} from './bodies.js';

const dataUrl = (type: unknown, base64: unknown) => `data:${toText(type)};base64,${toText(base64)}`;

/** Each version and binding has its own keys. */
export function fileIn(part: JsonObject): Attachment | undefined {
  const at = (...keys: string[]) =>
    toText(keys.map((key) => member(part['file'] ?? part, key)).find(Boolean));
  const [type, bytes] = [at('mediaType', 'mimeType'), at('raw', 'bytes', 'fileWithBytes')];
  const url = bytes ? dataUrl(type, bytes) : at('url', 'uri', 'fileWithUri');
  return url ? {name: at('filename', 'name') || 'File', type, url} : undefined;
}

/** The host gets the file, and a text names it, with a link if it is on the web. */
export function partsOfFile(file: Attachment): ReplyPart[] {
  const [{name, url}, block] = [file, newId()];
  const label = name.replace(/\s+/g, ' ').replace(/[\\`*_~[\]{}<>&#!|"]/g, '\\$&');
  const target = url.replace(/[\s()<>\\`{}"]/g, (mark) =>
    mark === '(' ? '%28' : mark === ')' ? '%29' : encodeURIComponent(mark),
  );
  return [
    {kind: 'event', name: 'file', data: file},
    {kind: 'text', text: /^https?:/i.test(url) ? `[${label}](${target})` : label, block},
    {kind: 'end', block},
  ];
}

function withoutBytes(value: unknown): unknown {
  if (isArray(value)) return value.map(withoutBytes);
  if (!isObject(value)) return value;
  const {raw, ...rest} = value;
  if (raw !== undefined) return {...rest, url: dataUrl(value['mediaType'], raw)};
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      key,
      /^((meta)?data|error)$/.test(key) ? each : withoutBytes(each),
    ]),
  );
}

/** The SDK needs Node's `Buffer` to read a file's bytes, so it gets them as a `data:` URL. */
export async function withFilesAsUrls(response: Response): Promise<Response> {
  const {headers} = response;
  if (!hasType(response, 'event-stream'))
    return Response.json(withoutBytes(await response.json()), {headers});
  const bodies = bodiesOf(response)[Symbol.asyncIterator]();
  const events = new ReadableStream<string>({
    async pull(controller) {
      const next = await bodies.next();
      if (next.done) controller.close();
      else controller.enqueue(`data: ${JSON.stringify(withoutBytes(next.value))}\n\n`);
    },
  });
  return new Response(events.pipeThrough(new TextEncoderStream()), {headers});
}
