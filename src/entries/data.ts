export {defineMutation, defineQuery} from '../data/define.js';
export type {MutationOptions, MutationQuestion, QueryOptions} from '../data/define.js';
export {fromMcpTools} from '../data/mcp.js';
export type {McpToolClient} from '../data/mcp.js';
