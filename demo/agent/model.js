import {EventSourceParserStream} from 'eventsource-parser/stream';

/** Replies with an OpenAI-compatible model, and keeps each conversation in memory. */
export function modelReplier({baseUrl, model, key}, systemPrompt) {
  const conversations = new Map();
  return async function* ({conversationId, prompt, messages}, signal) {
    const history = conversations.get(conversationId) ?? [{role: 'system', content: systemPrompt}];
    const asked = [...history, {role: 'user', content: prompt ?? JSON.stringify(messages)}];
    const response = await fetch(`${baseUrl.replace(/\/$/, '')}/chat/completions`, {
      method: 'POST',
      headers: {'content-type': 'application/json', ...(key && {authorization: `Bearer ${key}`})},
      body: JSON.stringify({model, messages: asked, stream: true}),
      signal,
    });
    if (!response.ok) throw new Error(`The model answered HTTP ${response.status}.`);
    let content = '';
    for await (const {data} of response.body
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream())) {
      const token = data === '[DONE]' ? '' : (JSON.parse(data).choices?.[0]?.delta?.content ?? '');
      content += token;
      if (token) yield token;
    }
    conversations.set(conversationId, [...asked, {role: 'assistant', content}]);
  };
}
