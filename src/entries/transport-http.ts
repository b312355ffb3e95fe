export * from '../transports/http.js';
