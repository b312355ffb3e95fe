import {isArray, isContainer, isIndex, isObject} from './json.js';
import {plainNumber} from './written-number.js';

/** What a figure with no value shows as. */
export const DASH = '–';

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  return isContainer(value) ? JSON.stringify(value) : String(value ?? '');
}

/** The number that a value spells, or NaN. */
export function parseNumber(value: unknown): number {
  const spelt = typeof value === 'string' && value.trim() !== '';
  const number = spelt || typeof value === 'number' ? Number(value) : NaN;
  if (Number.isFinite(number)) return number;
  return spelt ? Number(plainNumber(value)) : NaN;
}

export const toNumber = (value: unknown) => parseNumber(value) || 0;

/** Undefined for a value that says neither yes nor no. */
export function parseBoolean(value: unknown): boolean | undefined {
  const word = isContainer(value) ? '' : String(value).trim();
  if (/^(true|yes|on|1)$/i.test(word)) return true;
  return /^(false|no|off|0)$/i.test(word) ? false : undefined;
}

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'string') return parseBoolean(value) ?? false;
  if (typeof value === 'number') return value !== 0;
  return (isObject(value) ? value['valid'] : value) === true;
}

export const isBlank = (value: unknown) => value === undefined || value === null || value === '';

export function toList(value: unknown): unknown[] {
  if (isArray(value)) return value;
  return isBlank(value) ? [] : [value];
}

/** A2UI v0.8 has no lists, and sends objects in their place. `itemKeys` are those that one item has. */
export function standsForList(
  value: unknown,
  itemKeys?: {has(key: string): boolean},
): value is object {
  if (!isObject(value)) return false;
  const entries = Object.entries(value);
  if (entries.every(([key]) => isIndex(key))) return true;
  return !!itemKeys && entries.every(([key, each]) => isObject(each) && !itemKeys.has(key));
}
