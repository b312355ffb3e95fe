export {defineMutation, defineQuery} from '../data/define.js';
export type {MutationOptions, MutationQuestion, QueryOptions} from '../data/define.js';
