export * from '../transports/ag-ui/index.js';
