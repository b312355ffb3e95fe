import type {$ZodObject, $ZodType, output} from 'zod/v4/core';
import * as z from '../catalog/zod.js';
import {isObject, type JsonObject} from '../common/json.js';
import {nearest} from '../common/names.js';
import {OnDemand} from '../common/on-demand.js';
import {below} from '../common/pointer.js';
import {Fault, problem, problemFrom, quote} from '../common/problems.js';
import type {A2uiError, Details, ErrorCode} from '../common/problems.js';
import type {Limits} from '../guard/limits.js';
import type {SurfaceHost} from '../model/surface.js';
import type {Version} from './version.js';

/** More than this from one message helps nobody, and reporting them would stall the page. */
const MAX_PROBLEMS = 100;

const lastKey = (pointer: string) => pointer.slice(pointer.lastIndexOf('/') + 1);

/** The translation of one message: where it has got to, and what was wrong so far. */
export class Reading {
  readonly problems: A2uiError[] = [];
  version!: Version;
  surfaceId: string | undefined;
  componentId: string | undefined;

  /** The surface's default catalog. */
  catalogId: string | undefined;
  readonly limits: Limits;

  /** @param trusted The host is speaking, not the agent. */
  constructor(
    readonly host: Pick<SurfaceHost, 'limits' | 'catalogs' | 'guard'>,
    readonly trusted = false,
  ) {
    this.limits = host.limits;
  }

  get isFull(): boolean {
    return this.problems.length >= MAX_PROBLEMS;
  }

  error(path: string, message: string, details?: Details, code: ErrorCode = 'VALIDATION_FAILED') {
    if (!this.isFull)
      this.problems.push(problem(code, message, {...this.#place(path), ...details}));
  }

  warn(path: string, message: string, details?: Details, code?: ErrorCode): void {
    this.error(path, message, {...details, severity: 'warning'}, code);
  }

  /** Reports a fault that costs only the part at `path`. A broken limit costs the message. */
  caught(fault: unknown, path: string): void {
    if (fault instanceof Fault && fault.code === 'LIMIT_EXCEEDED') throw fault;
    if (!this.isFull || fault instanceof OnDemand) this.refused(fault, path);
  }

  refused(fault: unknown, path: string): void {
    if (fault instanceof OnDemand) throw fault;
    this.problems.push(problemFrom(fault, 'VALIDATION_FAILED', this.#place(path)));
  }

  /** Gives undefined, and reports at `path`, if `read` throws. */
  attempt<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (fault) {
      this.caught(fault, path);
      return undefined;
    }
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
  parse<Schema extends $ZodObject>(schema: Schema, value: unknown, at = ''): output<Schema> {
    if (!isObject(value)) throw mismatch(at, 'an object', value);
    const {shape} = schema._zod.def;
    const parsed: JsonObject = {};
    for (const key of Object.keys(value)) {
      if (!Object.hasOwn(shape, key)) this.unknownKey(below(at, key), key, Object.keys(shape));
    }
    for (const [key, member] of Object.entries(shape)) {
      if (z.accepts(member, value[key])) {
        parsed[key] = value[key];
        continue;
      }
      const {type, innerType} = member._zod.def as {type: string; innerType?: $ZodType};
      const fault = mismatch(
        below(at, key),
        withArticle(innerType?._zod.def.type ?? type),
        value[key],
      );
      if (!innerType) throw fault;
      this.caught(fault, at);
    }
    return parsed as output<Schema>;
  }

  #place(path: string): Details {
    return {surfaceId: this.surfaceId, componentId: this.componentId, path: path || '/'};
  }
}

export const withArticle = (type: string) => `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;

export function mismatch(at: string, expected: string, value: unknown, suggestion?: string): Fault {
  const key = lastKey(at);
  const subject = !key ? 'The message' : /^\d+$/.test(key) ? `Item ${key}` : `"${key}"`;
  const found = value === undefined ? 'is missing' : `is ${quote(value)}`;
  return new Fault('VALIDATION_FAILED', `${subject} ${found}; it must be ${expected}.`, {
    path: at || '/',
    expected,
    suggestion,
  });
}
