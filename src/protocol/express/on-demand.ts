import {OnDemand} from '../../common/on-demand.js';

/** The compiler of A2UI Express. */
export const express = new OnDemand(() => import('./compile.js'));
