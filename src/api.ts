export {basicCatalog} from './catalog/basic/index.js';
export type {Catalog} from './catalog/catalog.js';
export {A2uiClient, type A2uiEventMap, type Handlers} from './client.js';
export type {A2uiError, ErrorCode} from './common/problems.js';
export type {Limits} from './guard/limits.js';
export type {Policy} from './guard/policy.js';
export type {A2uiAction, Surface} from './model/surface.js';
export type {SavedState} from './protocol/saved-state.js';
export type {ConnectionStatus, Transport} from './transports/transport.js';
