export {extendedCatalog} from '../authoring/extended-catalog.js';
export {textToSurface} from '../protocol/dialects/from-text.js';
