import {HttpAgent, type Message} from '@ag-ui/client';
import {isArray, member} from '../common/json.js';
import {actionIn} from '../protocol/wire-action.js';
import {cutOff, fetcherFor, newId} from './request.js';
import {newsIn} from './snapshots.js';
import type {HttpOptions, Link, Transport, Turn} from './transport.js';

/** Runs an AG-UI agent through its official client. UI comes as `a2ui-surface` activities. */
export function agUiTransport(url: string, options: HttpOptions = {}): Transport {
  const threadId = newId();
  const history = new Map<string, Message>();
  const applied = new Map<string, unknown[]>();
  let state: unknown = {};

  function show(messages: readonly Readonly<Message>[], {client}: Link): void {
    for (const {id, role, content} of messages) {
      const operations = role === 'activity' && member(content, 'a2ui_operations');
      if (!isArray(operations)) continue;
      client.push(
        newsIn(applied.get(id) ?? [], operations, (surfaceId) => !!client.getSurface(surfaceId)),
      );
      applied.set(id, operations);
    }
  }

  /** The middleware reads one action, under the name that v0.8 gave it. */
  function forwardedProps({messages, metadata}: Turn) {
    const userAction = actionIn(messages[0]);
    return {
      ...metadata,
      ...(userAction ? {a2uiAction: {userAction}} : messages.length && {a2uiMessages: messages}),
    };
  }

  return {
    options,
    async send(turn, link) {
      if (turn.prompt !== undefined) {
        const id = newId();
        history.set(id, {id, role: 'user', content: turn.prompt});
      }
      // One agent object for each run, since runs may overlap.
      const initialMessages = [...history.values()];
      const agent = new HttpAgent({
        url,
        threadId,
        initialMessages,
        initialState: state,
        fetch: fetcherFor(options),
      });
      link.signal.addEventListener('abort', () => agent.abortRun());
      let failure: Error | undefined = cutOff();
      let hasBegun = false;
      const run = agent.runAgent(
        {forwardedProps: forwardedProps(turn)},
        {
          onRunStartedEvent() {
            hasBegun = true;
            link.connected();
          },
          onTextMessageContentEvent: ({event}) => link.say(event.delta),
          onMessagesChanged: ({messages}) => show(messages, link),
          onRunFinishedEvent: () => void (failure = undefined),
          onRunErrorEvent: ({event}) =>
            void (failure = new Error(`The agent failed: ${event.message}`)),
        },
      );
      await run.catch((error: Error) => (failure = hasBegun ? cutOff(error) : error));
      for (const message of agent.messages) history.set(message.id, message);
      state = agent.state;
      if (failure) throw failure;
    },
  };
}
