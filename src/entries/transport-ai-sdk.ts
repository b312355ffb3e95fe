export * from '../transports/ai-sdk/index.js';
