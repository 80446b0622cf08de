export * from './data-access-error.js';
export * from './transaction-error.js';
