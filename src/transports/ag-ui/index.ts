import {HttpAgent} from '@ag-ui/client';
import {member} from '../../common/json.js';
import {cutOff, fetcherFor, newId, noLongerAsked} from '../request.js';
import type {HttpOptions, Link, Transport, Turn} from '../transport.js';
import {Endpoint} from './endpoint.js';
import {withAnswers} from './history.js';
import {contextFor, forwardedPropsFor, userMessages} from './input.js';
import {answersIn, isCopilotKitTool, type Answer} from './interrupts.js';
import {Run} from './run.js';
import {Thread, withFewerFiles, type Standing} from './thread.js';

/** CopilotKit takes a moment to let go of a thread whose run it has stopped. */
const BUSY_PAUSES_MS = [100, 400, 1500];

export interface AgUiOptions extends HttpOptions {
  /** Which agent of CopilotKit's single route runs. By default the one in the URL, or else `default`. */
  agentId?: string;
}

/** Runs an AG-UI agent through its official client. UI comes as activities, as tool calls or in its text. */
export function agUiTransport(url: string, options: AgUiOptions = {}): Transport {
  const endpoint = new Endpoint(url, fetcherFor(options), options.agentId);
  let current = new Thread();

  async function runOnce(
    thread: Thread,
    turn: Turn,
    turnId: string,
    answers: Answer[],
    link: Link,
  ): Promise<Run> {
    const before = thread.standing;
    const asked = userMessages(turn, turnId);
    // CopilotKit would put the answers to interrupts after the new prompt, which is too late.
    const answersFirst = endpoint.isCopilotKit && !turn.approvals?.length;
    const earlier = answersFirst ? withAnswers(before.history, answers) : before.history;
    const initialMessages = [...earlier, ...asked];
    const agent = new HttpAgent({
      url,
      threadId: thread.id,
      initialMessages,
      initialState: before.state,
      fetch: endpoint.run,
    });
    const run = new Run(link, thread.shown, initialMessages, answers);
    const hasReply = () => agent.messages.at(-1)?.id !== initialMessages.at(-1)?.id || !run.failure;
    const soFar = (): Standing =>
      hasReply()
        ? {
            history: withAnswers(agent.messages, answers, run.interrupts),
            state: agent.state,
            interrupts: run.interrupts,
          }
        : {...before, history: [...before.history, ...asked]};
    const parameters = {
      context: contextFor(turn, link.client),
      forwardedProps: forwardedPropsFor(turn),
      resume: answers.length ? answers.map(({entry}) => entry) : undefined,
    };
    let wasRefused = false;
    thread.soFar = soFar;
    link.signal.addEventListener('abort', () => agent.abortRun());
    try {
      await agent.runAgent(parameters, run.subscriber);
      return run;
    } catch (error) {
      if (run.hasEnded) return run;
      wasRefused = !!member(error, 'isPermanent');
      throw run.hasBegun ? cutOff(error) : error;
    } finally {
      const after = soFar();
      // What the server has refused, or a file that the model could not read, would fail each later turn too.
      if (wasRefused || run.foundThreadBusy) after.history = before.history;
      else if (!hasReply() && !link.signal.aborted)
        after.history = [...before.history, ...withFewerFiles(asked, 0)];
      else if (turn.attachments?.length) after.history = withFewerFiles(after.history);
      thread.standing = after;
      if (thread.soFar === soFar) thread.soFar = undefined;
      const mayGoOn = link.signal.aborted || (run.hasBegun && !run.hasEnded) || run.foundThreadBusy;
      if (mayGoOn) await endpoint.stop(thread.id);
    }
  }

  return {
    url,
    options: {queue: true, ...options},
    async send(turn, link) {
      const [thread, turnId] = [current, link.turnId ?? newId()];
      const {isCopilotKit} = endpoint;
      // The agent still waits on these. CopilotKit does not, and would send its model a result with no call.
      const dropped = thread
        .begin(turn, turnId)
        .filter((each) => !(isCopilotKit && isCopilotKitTool(each)));
      const {interrupts} = thread.standing;
      if (turn.approvals?.some(({id}) => !interrupts.some((open) => open.id === id)))
        throw noLongerAsked();
      const answers = [
        ...answersIn(turn, interrupts, isCopilotKit),
        ...answersIn({messages: []}, dropped, isCopilotKit).map((each) => ({
          ...each,
          outcome: undefined,
        })),
      ];
      if (turn.prompt !== undefined || turn.attachments?.length) link.demandReply();
      let run = await runOnce(thread, turn, turnId, answers, link);
      // A run that was refused has not happened, so it can be sent again.
      for (const pause of BUSY_PAUSES_MS) {
        if (!run.foundThreadBusy) break;
        await new Promise((resolve) => setTimeout(resolve, pause));
        link.signal.throwIfAborted();
        run = await runOnce(thread, turn, turnId, answers, link);
      }
      if (run.failure) throw run.failure;
    },
    save: () => ({...current.save(), ...(endpoint.isSingleRoute && {isSingleRoute: true})}),
    load(saved) {
      current = new Thread(saved);
      // Only for the answers to its interrupts must this be known before the first request.
      endpoint.isSingleRoute ||= !!saved['isSingleRoute'] && current.standing.interrupts.length > 0;
    },
  };
}
