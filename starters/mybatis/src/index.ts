export * from './engine/index.js';
export { SqlSessionTemplate } from './spring/sql-session-template.js';
