import {defineSlot} from '../authoring/slot.js';

export {action, child, children, itemChild, itemCondition, mediaUrl} from '../catalog/roles.js';
export type {Traits} from '../catalog/traits.js';
export {defineCatalog} from '../authoring/catalog.js';
export {defineComponent} from '../authoring/component.js';
export type {Implementation, Mount} from '../elements/custom/implementation.js';
export type {ComponentContext} from '../elements/custom/component-context.js';
export {defineFunction} from '../authoring/function.js';
export {loadCatalog} from '../authoring/load-catalog.js';
export {policyLines} from '../authoring/policy-prompt.js';
export type {A2uiSlot} from '../authoring/slot.js';
export {toCapabilities} from '../protocol/export/to-capabilities.js';
export {toJsonSchema} from '../protocol/export/to-json-schema.js';
export {toPrompt} from '../authoring/to-prompt.js';

defineSlot();
