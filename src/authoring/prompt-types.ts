// How a prompt describes a catalog's properties.
import type {$ZodObject} from 'zod/v4/core';
import type {ComponentType, FunctionType} from '../catalog/catalog.js';
import {typeNameOf} from '../catalog/roles.js';
import {FORMATS} from '../catalog/value-format.js';
import {shapeOf, type Shape} from '../catalog/shape.js';
import {descriptionOf} from '../protocol/export/data-signature.js';

/** What both syntaxes say in the same words. */
export interface Surroundings {
  /** The date and the locale. */
  setting: string;
  /** The guidance and the rules. */
  closing: string;
}

/** What a model would have to guess of the basic components, which have no descriptions. By property. */
const BASIC_NOTES: Record<string, Record<string, string>> = {
  TextField: {value: 'It stores text, even for a number.'},
  ChoicePicker: {value: 'It stores a list, even for one choice.'},
  Slider: {steps: 'steps is a count of intervals, not their size.'},
  DateTimeInput: {value: 'It stores "YYYY-MM-DD", "HH:mm" or both with a T between.'},
};

const FUNCTION_NOTES = new Map([
  ['formatNumber', 'For a percentage, give it 0 to 100 and write the % yourself.'],
  ['formatDate', 'format is a Unicode pattern, such as "EEE d MMM yyyy".'],
  ['pluralize', 'Gives only the chosen text, without the number.'],
]);

const ROLE_TYPES: Record<string, string> = {children: 'children', action: 'action', url: 'url'};

/** @param child What to call a property that holds one component. */
export function typeOf(shape: Shape, child = 'id'): string {
  const {type, role, values, item, members, options, schema} = shape;
  const name = typeNameOf(schema);
  if (name) return name;
  if (members) return `{${signature(schema as $ZodObject, child)}}`;
  if (item) return `[${typeOf(item, child)}]`;
  if (role === 'child') return child;
  const choices =
    values?.map((value) => JSON.stringify(value)) ?? options?.map((each) => typeOf(each, child));
  return ROLE_TYPES[role ?? ''] ?? choices?.join('|') ?? (type === 'unknown' ? 'any' : type);
}

/** The lines on components, and what a format is, if one of them takes it. */
export const withFormats = (lines: string) =>
  /(: |=)format\b/.test(lines) ? `${lines}\nA format is ${FORMATS}.` : lines;

export function aboutOf({outer}: Shape): string {
  const about = descriptionOf(outer);
  return about ? ` (${about})` : '';
}

export function signature(schema: $ZodObject | undefined, child?: string): string {
  const members = Object.entries(schema?._zod.def.shape ?? {}).map(([key, member]) => {
    const shape = shapeOf(member);
    return `${key}${shape.required ? '' : '?'}: ${typeOf(shape, child)}${aboutOf(shape)}`;
  });
  return members.join(', ');
}

function basicNotesOn({builtIn, name}: ComponentType, listed: string[] | undefined): string[] {
  const notes = Object.entries((builtIn === 'basic' && BASIC_NOTES[name]) || {});
  return notes.flatMap(([property, note]) => ((listed?.includes(property) ?? true) ? note : []));
}

/** With a space before each. @param listed The properties that the prompt has, if not all. */
export function notesOn(type: ComponentType, listed?: string[]): string {
  const {description, allowedParents, allowedChildren} = type;
  return [
    description,
    ...basicNotesOn(type, listed),
    allowedParents?.length && `Only inside ${allowedParents.join(', ')}.`,
    allowedChildren?.length && `Holds only ${allowedChildren.join(', ')}.`,
  ]
    .map((note) => (note ? ` ${note}` : ''))
    .join('');
}

/** With a space before it. */
export function noteOnFunction(name: string, {description}: FunctionType): string {
  const note = description ?? FUNCTION_NOTES.get(name);
  return note ? ` ${note}` : '';
}
