export * from './controllers/index.js';
export * from './server/index.js';
