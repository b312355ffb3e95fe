export * from '../transports/mcp/index.js';
