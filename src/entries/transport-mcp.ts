export * from '../transports/mcp.js';
