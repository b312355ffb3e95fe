import {MockLanguageModelV3} from 'ai/test';
import {once} from 'node:events';

const usage = {inputTokens: {total: 1}, outputTokens: {total: 1}};

const saying = (type, delta, id = crypto.randomUUID()) => [
  {type: `${type}-start`, id},
  {type: `${type}-delta`, id, delta},
  {type: `${type}-end`, id},
];

function describe({type, text, toolName, output, mediaType, data}) {
  if (type === 'file') return `[${mediaType} ${Buffer.from(data.data ?? data, 'base64')}]`;
  if (type === 'tool-result') return `[result ${JSON.stringify(output.value ?? output.type)}]`;
  return type === 'tool-call' ? `[call ${toolName}]` : type === 'text' ? text : '';
}

/**
 * Calls the tools that the last prompt names after "use". `seen` is its last input, a line for each part.
 * Like a real API, it refuses a call with no result, and a result with no call.
 */
export function shopModel() {
  let count = 0;
  async function* reply(prompt, signal) {
    const last = model.seen.at(-1);
    const ids = (type) =>
      prompt
        .flatMap(({content}) => content)
        .flatMap((part) => (part.type === type ? part.toolCallId : []));
    if (ids('tool-call').sort().join() !== ids('tool-result').sort().join())
      return yield {type: 'error', error: new Error('The calls and the results do not match')};
    if (last === 'user: fail' || model.failures-- > 0)
      return yield {type: 'error', error: new Error('Quota used up')};
    const names = /^user: use (.*)/.exec(last)?.[1].split(' ') ?? [];
    yield* saying('reasoning', 'Hmm.');
    for (const toolName of names)
      yield {type: 'tool-call', toolCallId: `call_${++count}`, toolName, input: '{"item":"tea"}'};
    if (last === 'user: stall') {
      yield* saying('text', 'Half').slice(0, 2);
      return await once(signal, 'abort');
    }
    if (!names.length) yield* saying('text', 'Done.');
    yield {type: 'finish', finishReason: {unified: names.length ? 'tool-calls' : 'stop'}, usage};
  }
  const model = new MockLanguageModelV3({
    async doStream({prompt, abortSignal}) {
      model.seen = prompt
        .filter(({role}) => role !== 'system')
        .flatMap(({role, content}) =>
          content
            .map(describe)
            .filter(Boolean)
            .map((line) => `${role}: ${line}`),
        );
      return {stream: ReadableStream.from(reply(prompt, abortSignal))};
    },
  });
  return Object.assign(model, {seen: [], failures: 0});
}
