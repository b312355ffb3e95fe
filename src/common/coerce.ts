import {isArray, isContainer, isObject} from './json.js';

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  return isContainer(value) ? JSON.stringify(value) : String(value ?? '');
}

/** The number that a value spells, or NaN. */
export function parseNumber(value: unknown): number {
  const spelt = typeof value === 'string' && value.trim() !== '';
  const number = spelt || typeof value === 'number' ? Number(value) : NaN;
  return Number.isFinite(number) ? number : NaN;
}

export const toNumber = (value: unknown) => parseNumber(value) || 0;

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'string') return value.toLowerCase() === 'true';
  if (typeof value === 'number') return value !== 0;
  return (isObject(value) ? value['valid'] : value) === true;
}

export const isBlank = (value: unknown) => value === undefined || value === null || value === '';

export function toList(value: unknown): unknown[] {
  if (isArray(value)) return value;
  return isBlank(value) ? [] : [value];
}
