// The roles as real zod schemas, which a host can wrap in zod's own `optional`, `array` and `object`.
import {$ZodString, $ZodUnknown} from 'zod/v4/core';
import {withRole} from '../catalog/roles.js';
import type {Action, ChildList} from '../model/definition.js';

const string = () => new $ZodString({type: 'string'});
const unknown = () => new $ZodUnknown({type: 'unknown'});

export const child = () => withRole<ChildList | undefined>('child', string());
export const children = () => withRole<ChildList | undefined>('children', unknown());
export const action = () => withRole<Action | undefined>('action', unknown());
/** Reaches the component only when it is whole and safe to fetch; otherwise it is empty. */
export const mediaUrl = () => withRole<string>('url', string());
