import {isObject} from '../../common/json.js';
import {below, parsePointer} from '../../common/pointer.js';
import {unwrap as unwrapNested} from '../v0_8/syntax.js';
import type {Syntax} from '../version.js';

export const syntax: Syntax = {
  pathKey: 'path',
  callKey: 'call',
  binding: (path) => ({kind: 'binding', path: parsePointer(path), absolute: path.startsWith('/')}),
  unwrap(component, at) {
    const {id: _id, component: type, ...props} = component;
    // Models that learnt v0.8 keep nesting the properties under the type.
    if (isObject(type)) return unwrapNested(component, at);
    return {type, props, placeOf: (prop) => below(at, prop)};
  },
};
