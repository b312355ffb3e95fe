export * from '../transports/sse.js';
