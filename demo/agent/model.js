import {EventSourceParserStream} from 'eventsource-parser/stream';

/** The turn as the model reads it. The data is sent only with the latest one. */
const wordsOf = ({prompt, messages}) => prompt ?? JSON.stringify(messages);
const dataOf = ({metadata}) =>
  metadata ? `\n\nThe data that the interface holds now:\n${JSON.stringify(metadata)}` : '';

async function failureOf(response) {
  const reason = (await response.json().catch(() => ({}))).error?.message;
  return new Error(`The model answered HTTP ${response.status}${reason ? `: ${reason}` : '.'}`);
}

/** Replies with an OpenAI-compatible model, and keeps each conversation in memory. */
export function modelReplier({baseUrl, model, key}, systemPrompt) {
  const conversations = new Map();
  return async function* (turn, signal) {
    if (!conversations.has(turn.conversationId))
      conversations.set(turn.conversationId, [{role: 'system', content: systemPrompt}]);
    const history = conversations.get(turn.conversationId);
    const messages = [...history, {role: 'user', content: wordsOf(turn) + dataOf(turn)}];
    const response = await fetch(`${baseUrl.replace(/\/$/, '')}/chat/completions`, {
      method: 'POST',
      headers: {'content-type': 'application/json', ...(key && {authorization: `Bearer ${key}`})},
      body: JSON.stringify({model, messages, stream: true}),
      signal,
    });
    if (!response.ok) throw await failureOf(response);
    let content = '';
    for await (const {data} of response.body
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream())) {
      const {choices, error} = data === '[DONE]' ? {} : JSON.parse(data);
      if (error) throw new Error(error.message ?? error);
      const token = choices?.[0]?.delta?.content ?? '';
      content += token;
      if (token) yield token;
    }
    history.push({role: 'user', content: wordsOf(turn)}, {role: 'assistant', content});
  };
}
