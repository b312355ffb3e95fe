import {defineSlot} from './slot.js';

export {action, child, children, mediaUrl} from './roles.js';
export {defineCatalog} from './catalog.js';
export {defineComponent} from './component.js';
export type {ComponentContext, Implementation, Mount} from './component.js';
export {defineFunction} from './function.js';
export {loadCatalog} from './load-catalog.js';
export {policyLines} from './policy-prompt.js';
export type {A2uiSlot} from './slot.js';
export {toCapabilities} from './to-capabilities.js';
export {toJsonSchema} from './to-json-schema.js';
export {toPrompt} from './to-prompt.js';

defineSlot();
