import {agentFailure, messageOfError} from '../../common/errors.js';
import {member, objectsAt, type JsonObject} from '../../common/json.js';
import {wordsIn} from '../../input/failure-words.js';
import {toCapabilities} from '../../protocol/export/to-capabilities.js';
import {actionIn} from '../../protocol/wire-action.js';
import {isA2uiType} from '../carrier.js';
import type {Link, Transport, TransportOptions} from '../transport.js';
import {contentOf, partsOfResult, textOf} from './result.js';
import {callTool, isApp, listTools, readResource, type McpApp, type McpPeer} from './server.js';

export type {McpApp, McpClient} from './server.js';

export interface McpOptions extends TransportOptions {
  /** The tool that `send(prompt)` calls, with `{prompt}`. An app with none sends the prompt to its host's chat. */
  promptTool?: string;
  /** By default `a2ui_action` where the server has it, and else `action`. */
  actionTool?: string;
  /** By default `a2ui_error` where the server has it, and else `error`. */
  errorTool?: string;
  /** The URI of a resource to show at the start. */
  resource?: string;
  /** How long a tool may take without telling of progress. It is also how the client notices a cut. The client's own default is a minute. */
  timeoutMs?: number;
}

const failureOf = (result: unknown) =>
  member(result, 'isError') ? textOf(objectsAt(result, 'content')) : undefined;

/** Servers have no one code for this. */
const isUnknownTool = (words: string | undefined, name: string) =>
  !!words?.includes(name) && /not found|unknown tool/i.test(words);

function metaFor({client: {catalogs}}: Link, metadata: JsonObject | undefined): JsonObject {
  const [clientCapabilities] = Object.values(toCapabilities(catalogs, {version: 'v0.9'}));
  const [rendererCapabilities] = Object.values(toCapabilities(catalogs, {version: '1.0'}));
  return {...metadata, a2ui: {clientCapabilities, rendererCapabilities}};
}

/** A chat shows each new message of a tool as it does reasoning. */
function progressTeller(link: Link): (progress: {message?: string}) => void {
  let last: string | undefined;
  return (progress) => {
    const {message = last} = progress;
    link.connected();
    link.take(
      {kind: 'event', name: 'progress', data: progress},
      {kind: 'reasoning', text: message === last ? '' : `${message}\n\n`},
    );
    last = message;
  };
}

/**
 * Talks through a connected MCP client, or as an MCP App. A function for the client is asked before
 * each call, so that it can reconnect.
 */
export function mcpTransport(
  source: McpPeer | (() => McpPeer | Promise<McpPeer>),
  options: McpOptions = {},
): Transport {
  const {promptTool, resource, timeoutMs: timeout} = options;
  const actionTools = options.actionTool ? [options.actionTool] : ['a2ui_action', 'action'];
  const errorTools = options.errorTool ? [options.errorTool] : ['a2ui_error', 'error'];
  const peer = async () => (typeof source === 'function' ? source() : source);
  const templates = new Map<string, string[]>();
  let tools: JsonObject[] | undefined;

  async function read(uri: string, isTemplate: boolean, {signal}: Link): Promise<string[]> {
    if (isTemplate && templates.has(uri)) return templates.get(uri)!;
    const contents = objectsAt(await readResource(await peer(), uri, signal), 'contents');
    const texts = contents.filter(({mimeType}) => isA2uiType(mimeType)).map(contentOf);
    if (isTemplate) templates.set(uri, texts);
    return texts;
  }

  async function show(result: unknown, name: string | undefined, link: Link): Promise<void> {
    const words = failureOf(result);
    if (words !== undefined)
      throw agentFailure(wordsIn(words), name && `The tool "${name}" failed`);
    const tool = tools?.find((each) => each['name'] === name);
    link.take(
      ...(await partsOfResult(result, tool, (uri, isTemplate) => read(uri, isTemplate, link))),
    );
  }

  /** Calls the first of these tools that the server has. Where they cannot be listed, it tries them in turn. */
  async function call(
    names: string[],
    args: unknown,
    metadata: JsonObject | undefined,
    link: Link,
  ): Promise<void> {
    const server = await peer();
    tools ??= await listTools(server, link.signal);
    const listed = names.find((name) => tools?.some((tool) => tool['name'] === name));
    const [name, ...others] = listed ? [listed] : names;
    const params = {name: name!, arguments: args as JsonObject, _meta: metaFor(link, metadata)};
    const waiting = {
      signal: link.signal,
      timeout,
      resetTimeoutOnProgress: true,
      onprogress: progressTeller(link),
    };
    const result = await callTool(server, params, waiting).catch((error: unknown) => {
      // An error with a code is the server's answer.
      if (typeof member(error, 'code') !== 'number' || link.signal.aborted) throw error;
      return {isError: true, content: [{text: messageOfError(error)}]};
    });
    if (others.length && isUnknownTool(failureOf(result), name!))
      return call(others, args, metadata, link);
    link.connected();
    await show(result, name, link);
  }

  /** The host sends an app the result of the tool that opened it, as soon as the app has connected. */
  async function joinHost(app: McpApp, link: Link): Promise<void> {
    const onResult = (result: unknown) =>
      show(result, undefined, link).catch((error: unknown) =>
        link.take({kind: 'failure', words: failureOf(result) ?? messageOfError(error)}),
      );
    const onCancelled = (params: unknown) => {
      const reason = wordsIn(member(params, 'reason'));
      link.take({kind: 'failure', words: `The tool was cancelled${reason ? ` (${reason})` : ''}.`});
    };
    const leave = () => {
      app.removeEventListener('toolresult', onResult);
      app.removeEventListener('toolcancelled', onCancelled);
    };
    app.addEventListener('toolresult', onResult);
    app.addEventListener('toolcancelled', onCancelled);
    link.signal.addEventListener('abort', leave);
    try {
      if (!app.transport) await app.connect();
    } catch (error) {
      leave();
      throw error;
    }
  }

  async function sendPrompt(
    prompt: string,
    metadata: JsonObject | undefined,
    link: Link,
  ): Promise<void> {
    if (promptTool) {
      link.demandReply();
      return call([promptTool], {prompt}, metadata, link);
    }
    const server = await peer();
    if (!isApp(server)) throw new Error('No promptTool was named.');
    const answer = await server.sendMessage(
      {role: 'user', content: [{type: 'text', text: prompt}]},
      {signal: link.signal},
    );
    if (member(answer, 'isError')) throw new Error('The host has refused the message.');
  }

  return {
    options: {queue: true, ...options},
    async open(link) {
      if (typeof source !== 'function' && isApp(source)) await joinHost(source, link);
      for (const value of resource ? await read(resource, false, link) : [])
        link.take({kind: 'messages', value, before: []});
      link.connected();
    },
    async send({prompt, messages, metadata, attachments}, link) {
      if (attachments?.length) throw agentFailure('This agent cannot take files.');
      if (prompt !== undefined) await sendPrompt(prompt, metadata, link);
      for (const message of messages) {
        const {error} = message;
        const body = actionIn(message) ?? error;
        if (!body) throw new Error('MCP carries only actions and errors.');
        await call(error ? errorTools : actionTools, body, metadata, link);
      }
    },
  };
}
