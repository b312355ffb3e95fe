export * from '../frameworks/react.js';
