export type { ObjectFactory } from './object-factory.js';
export type { TypeHandler, TypeHandlerOptions } from './type-handler.js';
