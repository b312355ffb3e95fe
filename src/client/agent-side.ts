import {NOT_SENT} from '../catalog/catalog.js';
import type {SurfaceHost} from '../model/host.js';
import type {Exchange} from '../model/operations.js';

/** Where a pipeline's actions and function calls go. */
export interface AgentSide extends Pick<SurfaceHost, 'callAgent' | 'sendAction'> {
  receive(exchange: Exchange): void;
}

/** For dry runs, proposals, replays and validation. */
export const NO_AGENT: AgentSide = {
  callAgent: () => new Promise(() => {}),
  sendAction: () => NOT_SENT,
  receive() {},
};
