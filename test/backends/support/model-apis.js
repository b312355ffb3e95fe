// The model behind each vendor's streaming API. Each gives the events for the model's steps.

async function* chatCompletions(steps) {
  const chunk = (delta, reason = null) => ({
    id: 'chat_1',
    object: 'chat.completion.chunk',
    model: 'mock',
    choices: [{index: 0, delta, finish_reason: reason}],
  });
  let isCalling = false;
  yield chunk({role: 'assistant', content: ''});
  for await (const {thought, text, call, piece} of steps) {
    const opening = {id: call, type: 'function', function: {name: 'render_a2ui', arguments: ''}};
    if (call && !isCalling) yield chunk({tool_calls: [{index: 0, ...opening}]});
    isCalling ||= !!call;
    yield chunk(
      call
        ? {tool_calls: [{index: 0, function: {arguments: piece}}]}
        : {content: text, reasoning_content: thought},
    );
  }
  yield chunk({}, isCalling ? 'tool_calls' : 'stop');
}

const kindOf = ({thought, text}) => (thought ? 'thought' : text ? 'text' : 'call');

/** Groups the steps into blocks of one kind, and yields what `events` makes of each moment. */
async function* inBlocks(steps, {start, delta, stop}) {
  let block;
  for await (const step of steps) {
    if (block?.kind !== kindOf(step)) {
      if (block) yield* stop(block);
      block = {kind: kindOf(step), index: (block?.index ?? -1) + 1, call: step.call, whole: ''};
      yield* start(block);
    }
    const piece = step.thought ?? step.text ?? step.piece;
    block.whole += piece;
    yield delta(block, piece);
  }
  yield* stop(block);
}

async function* responses(steps) {
  const output = [];
  const itemOf = ({kind, index, call, whole}, content = []) => ({
    id: `item_${index}`,
    ...{
      thought: {type: 'reasoning', summary: [], content},
      text: {type: 'message', role: 'assistant', content},
      call: {type: 'function_call', call_id: call, name: 'render_a2ui', arguments: whole},
    }[kind],
  });
  const place = ({index}) => ({item_id: `item_${index}`, output_index: index, content_index: 0});
  const NAMES = {thought: 'reasoning_text', text: 'output_text', call: 'function_call_arguments'};
  yield {type: 'response.created', response: {id: 'resp_1', status: 'in_progress', output: []}};
  yield* inBlocks(steps, {
    *start(block) {
      yield {type: 'response.output_item.added', output_index: block.index, item: itemOf(block)};
      const part = {type: NAMES[block.kind], text: ''};
      if (block.kind !== 'call') yield {type: 'response.content_part.added', ...place(block), part};
    },
    delta: (block, delta) => ({
      type: `response.${NAMES[block.kind]}.delta`,
      ...place(block),
      delta,
    }),
    *stop(block) {
      const item = itemOf(block, [{type: NAMES[block.kind], text: block.whole}]);
      output.push(item);
      yield {type: 'response.output_item.done', output_index: block.index, item};
    },
  });
  yield {type: 'response.completed', response: {id: 'resp_1', status: 'completed', output}};
}

async function* messages(steps) {
  const usage = {input_tokens: 1, output_tokens: 1};
  yield {type: 'message_start', message: {id: 'msg_1', role: 'assistant', content: [], usage}};
  yield {type: 'ping'};
  yield* inBlocks(steps, {
    *start({kind, index, call}) {
      const blocks = {
        thought: {type: 'thinking', thinking: ''},
        text: {type: 'text', text: ''},
        call: {type: 'tool_use', id: call, name: 'render_a2ui', input: {}},
      };
      yield {type: 'content_block_start', index, content_block: blocks[kind]};
    },
    delta: ({kind, index}, piece) => ({
      type: 'content_block_delta',
      index,
      delta: {
        thought: {type: 'thinking_delta', thinking: piece},
        text: {type: 'text_delta', text: piece},
        call: {type: 'input_json_delta', partial_json: piece},
      }[kind],
    }),
    stop: ({index}) => [{type: 'content_block_stop', index}],
  });
  yield {type: 'message_delta', delta: {stop_reason: 'end_turn'}, usage};
  yield {type: 'message_stop'};
}

async function* generateContent(steps) {
  for await (const {thought, text} of steps) {
    const parts = [thought ? {text: thought, thought: true} : {text}];
    yield {candidates: [{content: {role: 'model', parts}}]};
  }
  yield {candidates: [{content: {role: 'model', parts: [{text: ''}]}, finishReason: 'STOP'}]};
}

/** A signal for a response that the other side has dropped. */
export function whenDropped(response) {
  const controller = new AbortController();
  response.on('close', () => controller.abort());
  return controller.signal;
}

/** Serves the APIs under `/model`. */
export function serveModelApis(app, model) {
  const APIS = {
    '/chat/completions': chatCompletions,
    '/responses': responses,
    '/v1/messages': messages,
    '/v1beta/models/:method': generateContent,
  };
  for (const [path, eventsOf] of Object.entries(APIS)) {
    app.post(`/model${path}`, async ({body}, response) => {
      const emit = (event) =>
        response.write(
          `${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`,
        );
      response.type('text/event-stream');
      try {
        for await (const event of eventsOf(model.reply(body, whenDropped(response)))) emit(event);
        if (eventsOf === chatCompletions) response.write('data: [DONE]\n\n');
      } catch ({message}) {
        if (eventsOf === responses) emit({type: 'error', code: 'server_error', message});
        else if (eventsOf === messages) emit({type: 'error', error: {type: 'api_error', message}});
        else emit({error: {code: 429, message}});
      }
      response.end();
    });
  }
}
