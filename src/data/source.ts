import {safeParse, type $ZodObject, type $ZodType} from 'zod/v4/core';
import {shapeOf} from '../catalog/shape.js';
import {makeError, messageOfError} from '../common/errors.js';
import {sameJson, toWire, type JsonObject} from '../common/json.js';
import {toPointer} from '../common/pointer.js';
import type {Call} from '../model/definition.js';
import type {Surface} from '../model/surface.js';
import {lackedIn} from './arguments.js';

/** A query or a mutation, as the host has defined it. */
export interface Source {
  kind: 'query' | 'mutation';
  name: string;
  args: $ZodObject;
  returns: $ZodType | undefined;
  /** Gives the arguments as the schema makes them. Throws on one that it refuses. */
  parse(given: JsonObject, context: object): JsonObject;
  run?(args: JsonObject, context: {signal?: AbortSignal; locale: string | undefined}): unknown;
  refreshMs?: number;
  queryKey?(args: JsonObject): readonly unknown[];
  invalidates?: string[];
  confirm?: unknown;
}

/** One call of it, with arguments that have passed its schema. */
export interface Request {
  source: Source;
  call: Call;
  args: JsonObject;
  /** The same before that. */
  given: JsonObject;
  surface: Surface;
}

/** A required argument, or a required part of one, that has no value. */
export const lackedArgument = ({args}: Source, given: JsonObject): string | undefined =>
  lackedIn(shapeOf(args), given)?.join('.');

/** The agent's side reads them with the same schema, and a transform in it must not apply twice. */
function argumentsForAgent({source, args, given}: Request): JsonObject {
  try {
    const sent = toWire(args);
    return sameJson(toWire(source.parse(sent, {})), sent) ? sent : given;
  } catch {
    return given;
  }
}

export function send(request: Request, signal?: AbortSignal): unknown {
  const {source, call, args, surface} = request;
  if (source.run) return source.run(args, {signal, locale: surface.locale.peek()});
  const catalogId = call.catalogId ?? surface.catalogId;
  return surface.host.callAgent(surface, {...call, catalogId}, argumentsForAgent(request));
}

/** Tells the host where a result does not fit `returns`. The result is used all the same. */
export function checkResult({source: {name, returns}, surface}: Request, result: unknown): void {
  const tell = (message: string) =>
    surface.host.report(
      makeError('DATA_ERROR', message, {
        severity: 'warning',
        surfaceId: surface.id,
        trusted: true,
        hostOnly: true,
      }),
    );
  try {
    const [issue] = (returns && safeParse(returns, result).error?.issues) ?? [];
    if (!issue) return;
    const place = toPointer(issue.path.map(String)) || '/';
    const reason = 'expected' in issue ? `It must be of type ${issue.expected}.` : issue.message;
    tell(`The result of ${name} does not fit its "returns" at ${place}. ${reason}`);
  } catch (error) {
    tell(`The result of ${name} cannot be checked. ${messageOfError(error)}`);
  }
}
