import * as agent from '../server/agent.js';
import * as check from '../server/check/check-reply.js';
import type {AgentContext, AgentOptions} from '../server/options.js';
import {modules} from './modules/all.js';

export type {Agent} from '../server/agent.js';
export type {CheckReplyOptions, ReplyCheck} from '../server/check/check-reply.js';
export type {AgentStore} from '../server/conversation/store.js';
export {toNodeHandler} from '../server/node.js';
export type {AgentContext, AgentLimits, AgentOptions, TurnReport} from '../server/options.js';

/** A route that `<a2ui-view agent>` and `<a2ui-chat agent>` talk to. Throws on a setting that cannot work. */
export const createAgent = <Context extends AgentContext = AgentContext>(
  options: AgentOptions<Context>,
): agent.Agent => agent.createAgent(options as unknown as AgentOptions, modules);

/** What is wrong with a model's whole reply, as a page would find it. */
export const checkReply = (text: string, options: check.CheckReplyOptions = {}): check.ReplyCheck =>
  check.checkReply(text, options, modules);
