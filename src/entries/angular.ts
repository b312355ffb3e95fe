export * from '../frameworks/angular.js';
