// How a prompt describes a catalog's properties.
import type {$ZodObject} from 'zod/v4/core';
import type {ComponentType} from '../catalog/catalog.js';
import {shapeOf, type Shape} from '../catalog/shape.js';
import {descriptionOf} from '../protocol/export/to-json-schema.js';

const ROLE_TYPES: Record<string, string> = {children: 'children', action: 'action', url: 'url'};

/** @param child What to call a property that holds one component. */
export function typeOf(shape: Shape, child = 'id'): string {
  const {type, role, values, item, members, options, schema} = shape;
  if (members) return `{${signature(schema as $ZodObject, child)}}`;
  if (item) return `[${typeOf(item, child)}]`;
  if (role === 'child') return child;
  const choices =
    values?.map((value) => JSON.stringify(value)) ?? options?.map((each) => typeOf(each, child));
  return ROLE_TYPES[role ?? ''] ?? choices?.join('|') ?? (type === 'unknown' ? 'any' : type);
}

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

/** With a space before each. */
export const notesOn = ({description, allowedParents, allowedChildren}: ComponentType) =>
  [
    description,
    allowedParents?.length && `Only inside ${allowedParents.join(', ')}.`,
    allowedChildren?.length && `Holds only ${allowedChildren.join(', ')}.`,
  ]
    .map((note) => (note ? ` ${note}` : ''))
    .join('');
