export { createKnex, type KnexOptions } from './create-knex.js';
export { Knex } from './knex.js';
export { KnexAutoConfiguration } from './knex-auto-configuration.js';
