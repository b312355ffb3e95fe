import type {$ZodObject, output} from 'zod/v4/core';
import * as z from 'zod/mini';
import {membersOf} from '../catalog/shape.js';
import {isObject, type JsonObject} from '../common/json.js';
import {nearest, respell} from '../common/names.js';
import {below} from '../common/pointer.js';
import {CodedError, makeError, errorFrom, messageOfError, quote} from '../common/errors.js';
import type {A2uiError, Details, ErrorCode} from '../common/errors.js';
import type {Limits} from '../common/limits.js';
import type {SurfaceHost} from '../model/host.js';
import type {Version} from './version.js';

/** More than this from one message helps nobody, and reporting them would stall the page. */
const MAX_ERRORS = 100;

const lastKey = (pointer: string) => pointer.slice(pointer.lastIndexOf('/') + 1);

/** The translation of one message: where it has got to, and what was wrong so far. */
export class Translation {
  readonly errors: A2uiError[] = [];
  version!: Version;
  surfaceId: string | undefined;
  componentId: string | undefined;

  /** The surface's default catalog. */
  catalogId: string | undefined;
  limits: Limits;
  /** The message stands in for one that is still being written. */
  isPreview = false;
  /** The latest error that cost something. It is set even when no more are reported. */
  lastLoss: {message: string; path: string} | undefined;

  /**
   * @param serial The number of the message in its client.
   * @param trusted The host is speaking, not the agent.
   */
  constructor(
    readonly host: Pick<SurfaceHost, 'limits' | 'catalogs' | 'guard' | 'isTrial'>,
    readonly serial: number,
    readonly trusted = false,
  ) {
    this.limits = host.limits;
  }

  get isFull(): boolean {
    return this.errors.length >= MAX_ERRORS;
  }

  error(path: string, message: string, details?: Details, code: ErrorCode = 'VALIDATION_FAILED') {
    if (details?.severity !== 'warning') this.lastLoss = {message, path};
    if (!this.isFull)
      this.errors.push(makeError(code, message, {...this.#place(path), ...details}));
  }

  warn(path: string, message: string, details?: Details, code?: ErrorCode): void {
    this.error(path, message, {...details, severity: 'warning'}, code);
  }

  /** Reports an error that costs only the part at `path`. A broken limit costs the message. */
  caught(error: unknown, path: string): void {
    if (error instanceof CodedError && error.code === 'LIMIT_EXCEEDED') throw error;
    this.lastLoss = {message: messageOfError(error), path};
    if (!this.isFull) this.refused(error, path);
  }

  refused(error: unknown, path: string): void {
    this.errors.push(errorFrom(error, 'VALIDATION_FAILED', this.#place(path)));
  }

  /** Gives undefined, and reports at `path`, if `read` throws. */
  attempt<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.caught(error, path);
      return undefined;
    }
  }

  respelt(path: string, key: string, meant: string): void {
    this.warn(path, `${quote(key)} was read as "${meant}". Write it that way.`);
  }

  unknownKey(path: string, key: string, known: string[]): void {
    if (this.isFull) return;
    this.warn(path, `The property ${quote(key)} is unknown here and was ignored.`, {
      expected: `one of ${known.join(', ')}`,
      suggestion: nearest(key, known),
    });
  }

  /**
   * Checks a fixed part of a message. An optional member that is wrong is reported and left out;
   * a required one throws.
   */
  parse<Schema extends $ZodObject>(schema: Schema, given: unknown, at = ''): output<Schema> {
    if (!isObject(given)) throw valueError(at, 'an object', given);
    let value = given;
    const members = membersOf(schema);
    const parsed: JsonObject = {};
    for (const key of Object.keys(given)) {
      if (members.has(key)) continue;
      const meant = respell(key, members.keys());
      if (meant && !(meant in given)) {
        this.respelt(below(at, key), key, meant);
        value = {...value, [meant]: given[key]};
      } else if (given[key] !== null) this.unknownKey(below(at, key), key, [...members.keys()]);
    }
    for (const [key, {outer, required, expected}] of members) {
      if (z.validate(outer, value[key])) {
        parsed[key] = value[key];
        continue;
      }
      // Structured output sets what it does not use to null.
      if (value[key] === null && !required) continue;
      const error = valueError(below(at, key), expected, value[key]);
      if (required) throw error;
      this.caught(error, at);
    }
    return parsed as output<Schema>;
  }

  #place(path: string): Details {
    return {surfaceId: this.surfaceId, componentId: this.componentId, path: path || '/'};
  }
}

export function valueError(
  at: string,
  expected: string,
  value: unknown,
  suggestion?: string,
): CodedError {
  const key = lastKey(at);
  const subject = !key ? 'The message' : /^\d+$/.test(key) ? `Item ${key}` : `"${key}"`;
  const found = value === undefined ? 'is missing' : `is ${quote(value)}`;
  return new CodedError('VALIDATION_FAILED', `${subject} ${found}; it must be ${expected}.`, {
    path: at || '/',
    expected,
    suggestion,
  });
}
