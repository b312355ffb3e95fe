import {MockLanguageModelV3} from 'ai/test';

const usage = {inputTokens: {total: 1}, outputTokens: {total: 1}};

async function* partsOf(steps) {
  let [hasText, id, input] = [false, undefined, ''];
  for await (const {thought, text, call, piece} of steps) {
    if (thought) {
      yield {type: 'reasoning-start', id: 'r'};
      yield {type: 'reasoning-delta', id: 'r', delta: thought};
      yield {type: 'reasoning-end', id: 'r'};
    } else if (text) {
      if (!hasText) yield {type: 'text-start', id: 't'};
      hasText = true;
      yield {type: 'text-delta', id: 't', delta: text};
    } else {
      if (hasText) yield {type: 'text-end', id: 't'};
      if (!id) yield {type: 'tool-input-start', id: call, toolName: 'render_a2ui'};
      [hasText, id, input] = [false, call, input + piece];
      yield {type: 'tool-input-delta', id, delta: piece};
    }
  }
  if (hasText) yield {type: 'text-end', id: 't'};
  if (id) yield {type: 'tool-input-end', id};
  if (id) yield {type: 'tool-call', toolCallId: id, toolName: 'render_a2ui', input};
  yield {type: 'finish', finishReason: {unified: id ? 'tool-calls' : 'stop'}, usage};
}

async function* withErrorPart(parts) {
  try {
    yield* parts;
  } catch (error) {
    yield {type: 'error', error};
  }
}

/** The model as a provider of the AI SDK. */
export const languageModel = (model) =>
  new MockLanguageModelV3({
    async doStream({prompt, tools, abortSignal}) {
      const steps = model.reply(prompt.at(-1), abortSignal, {prompt, tools});
      return {stream: ReadableStream.from(withErrorPart(partsOf(steps)))};
    },
  });
