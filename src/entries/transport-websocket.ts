export * from '../transports/websocket.js';
