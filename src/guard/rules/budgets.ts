import {isContainer} from '../../common/json.js';
import type {Update} from '../guard.js';
import {exceeded, type Limits} from '../../common/limits.js';
import {policyError} from './policy-error.js';

const BYTES_PER_TOKEN = 4;
const MINUTE_MS = 60_000;

/** @param arrivals When the latest messages came, which this keeps up. */
export function checkBudgets(
  {message, operations, rate}: Update,
  limits: Limits,
  arrivals: number[],
) {
  function spend(name: keyof Limits, measure: () => number): void {
    if (limits[name] === Infinity || measure() <= limits[name]) return;
    const error = exceeded(limits, name);
    error.details.rule = `limits.${name}`;
    throw error;
  }
  if (rate && limits.updatesPerMinute < Infinity) {
    const now = Date.now();
    while (arrivals[0]! <= now - MINUTE_MS) arrivals.shift();
    spend('updatesPerMinute', () => arrivals.length + 1);
    if (rate === 'count') arrivals.push(now);
  }
  const bytes = () => new TextEncoder().encode(JSON.stringify(message)).length;
  spend(
    'componentsPerUpdate',
    () => operations.flatMap((each) => (each.kind === 'define' ? each.definitions : [])).length,
  );
  spend('bytesPerUpdate', bytes);
  spend('tokensPerUpdate', () => bytes() / BYTES_PER_TOKEN);
  spend('linesPerUpdate', () => JSON.stringify(message, null, 1).split(/\n|\\n/).length);
}

/** It reads the parsed message, so that JSON escapes hide nothing. */
export function checkForbidden(value: unknown, patterns: RegExp[]): void {
  if (!patterns.length) return;
  if (isContainer(value))
    for (const each of Object.entries(value).flat()) checkForbidden(each, patterns);
  const found = typeof value === 'string' && patterns.find((pattern) => pattern.test(value));
  if (found) throw policyError('forbidden', `The message has text that matches ${found}.`);
}
