import 'reflect-metadata';

export * from './binding/index.js';
export * from './environment/index.js';
export { VernalError } from './errors/index.js';
export { getLogger, type Logger } from './logging/index.js';
export type { AbstractClass, Class } from './reflection/index.js';
export { Resource, ResourceLoader } from './resources/index.js';
