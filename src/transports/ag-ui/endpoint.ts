import {member} from '../../common/json.js';
import {briefly, postJson} from '../request.js';

const RUN_ROUTE = /(?<=\/agent\/([^/]+)\/)run(?=\?|$)/;

/** How a single route refuses a request that is not in its envelope. */
const wantsEnvelope = (error: unknown) =>
  /Missing method field/.test(String(member(member(error, 'details'), 'agentMessage')));

/** Where an AG-UI agent is. CopilotKit's runtime has a route for each thing, or a single route for all. */
export class Endpoint {
  isSingleRoute: boolean;
  readonly #url: string;
  readonly #agentId: string;
  readonly #request: typeof fetch;

  constructor(url: string, request: typeof fetch, agentId?: string) {
    const inUrl = RUN_ROUTE.exec(url)?.[1];
    this.#url = url;
    this.#request = request;
    this.#agentId = agentId ?? decodeURIComponent(inUrl ?? 'default');
    this.isSingleRoute = !!agentId && !inUrl;
  }

  get isCopilotKit(): boolean {
    return this.isSingleRoute || RUN_ROUTE.test(this.#url);
  }

  /** Posts a run. One that a single route has refused has not happened, so it can be sent again. */
  readonly run = async (url: string, init: RequestInit): Promise<Response> => {
    try {
      if (!this.isSingleRoute) return await this.#request(url, init);
    } catch (error) {
      if (!wantsEnvelope(error)) throw error;
      this.isSingleRoute = true;
    }
    const body: unknown = JSON.parse(init.body as string);
    const envelope = {method: 'agent/run', params: {agentId: this.#agentId}, body};
    return this.#request(url, {...init, body: JSON.stringify(envelope)});
  };

  /** A plain AG-UI server ends a run when its request is dropped. CopilotKit has to be told. */
  async stop(threadId: string): Promise<void> {
    if (!this.isCopilotKit) return;
    const [url, body] = this.isSingleRoute
      ? [this.#url, {method: 'agent/stop', params: {agentId: this.#agentId, threadId}}]
      : [this.#url.replace(RUN_ROUTE, `stop/${encodeURIComponent(threadId)}`), {}];
    await this.#request(url, postJson(body, briefly())).catch(() => {});
  }
}
