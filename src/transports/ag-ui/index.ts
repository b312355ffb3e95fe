import {HttpAgent, type Interrupt, type Message} from '@ag-ui/client';
import {toText} from '../../common/coerce.js';
import {objectsAt} from '../../common/json.js';
import {operationsIn} from '../../protocol/render-tool.js';
import {briefly, cutOff, fetcherFor, newId, postJson} from '../request.js';
import type {HttpOptions, Link, Transport, Turn} from '../transport.js';
import {withAnswers, withoutOpenCalls} from './history.js';
import {contextFor, forwardedPropsFor, resumeFor} from './input.js';
import {Run} from './run.js';

/** CopilotKit takes a moment to let go of a thread whose run it has stopped. */
const BUSY_PAUSES_MS = [100, 400, 1500];
const COPILOTKIT_RUN = /(?<=\/agent\/[^/]+\/)run(?=\?|$)/;

/** Runs an AG-UI agent through its official client. UI comes as activities, as tool calls or in its text. */
export function agUiTransport(url: string, options: HttpOptions = {}): Transport {
  const request = fetcherFor(options);
  const isCopilotKit = COPILOTKIT_RUN.test(url);
  let threadId = newId();
  let history: Message[] = [];
  let state: unknown = {};
  let interrupts: Interrupt[] = [];
  let shown = new Map<string, unknown[]>();

  /** A plain AG-UI server ends a run when its request is dropped. CopilotKit has a route for it. */
  async function stopRun(thread: string): Promise<void> {
    if (!isCopilotKit) return;
    const stopUrl = url.replace(COPILOTKIT_RUN, `stop/${encodeURIComponent(thread)}`);
    await request(stopUrl, postJson({}, briefly())).catch(() => {});
  }

  async function runOnce(turn: Turn, link: Link): Promise<Run> {
    const thread = threadId;
    const asked: Message[] =
      turn.prompt === undefined ? [] : [{id: newId(), role: 'user', content: turn.prompt}];
    const resume = resumeFor(turn, interrupts);
    const earlier = isCopilotKit ? withAnswers(history, resume) : history;
    const initialMessages = [...earlier, ...asked];
    const agent = new HttpAgent({
      url,
      threadId,
      initialMessages,
      initialState: state,
      fetch: request,
    });
    const run = new Run(link, shown, initialMessages);
    const parameters = {
      context: contextFor(turn, link.client),
      forwardedProps: forwardedPropsFor(turn),
      resume: resume.length ? resume : undefined,
    };
    link.signal.addEventListener('abort', () => agent.abortRun());
    try {
      await agent.runAgent(parameters, run.subscriber);
      return run;
    } catch (error) {
      if (run.hasEnded) return run;
      throw run.hasBegun ? cutOff(error) : error;
    } finally {
      // A prompt with no reply is left out, so that trying it again does not say it twice.
      const hasReply = agent.messages.at(-1)?.id !== initialMessages.at(-1)?.id || !run.failure;
      if (hasReply && thread === threadId) {
        interrupts = run.interrupts;
        history = withoutOpenCalls(agent.messages, interrupts);
        state = agent.state;
      }
      const mayGoOn = link.signal.aborted || (run.hasBegun && !run.hasEnded) || run.foundThreadBusy;
      if (mayGoOn) await stopRun(thread);
    }
  }

  return {
    url,
    options: {queue: true, ...options},
    async send(turn, link) {
      if (turn.prompt !== undefined) link.demandReply();
      let run = await runOnce(turn, link);
      // A run that was refused has not happened, so it can be sent again.
      for (const pause of BUSY_PAUSES_MS) {
        if (!run.foundThreadBusy) break;
        await new Promise((resolve) => setTimeout(resolve, pause));
        link.signal.throwIfAborted();
        run = await runOnce(turn, link);
      }
      if (run.failure) throw run.failure;
    },
    save: () => ({threadId, history, state, interrupts}),
    load(saved) {
      threadId = toText(saved['threadId']) || newId();
      history = objectsAt(saved, 'history') as Message[];
      interrupts = objectsAt(saved, 'interrupts') as Interrupt[];
      state = saved['state'] ?? {};
      shown = new Map(history.map(({id, content}) => [id, operationsIn(content) ?? []]));
    },
  };
}
