export type { ObjectFactory } from './object-factory.js';
export { type Lazy, lazy } from './lazy.js';
export { Alias, MappedJdbcTypes, MappedTypes } from './type-decorators.js';
export { TypeHandler, type TypeHandlerOptions } from './type-handler.js';
