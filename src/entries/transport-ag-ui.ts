export * from '../transports/ag-ui.js';
