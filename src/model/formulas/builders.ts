import {aggregates} from './aggregates.js';
import type {Builders} from './builder.js';
import {lists} from './lists.js';
import {operators} from './operators.js';
import {scalars} from './scalars.js';
import {steps} from './steps.js';

export const builders: Builders = {...operators, ...aggregates, ...lists, ...scalars, ...steps};
