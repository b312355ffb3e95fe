export * from '../transports/a2a/index.js';
