/// <reference types="reflect-metadata" preserve="true" />
export * from './annotations/index.js';
export * from './application/index.js';
export * from './beans/index.js';
export * from './binding/index.js';
export * from './context/index.js';
export * from './environment/index.js';
export { VernalError } from './errors/index.js';
export { Field, type FieldOptions } from './fields/field.js';
export * from './fields/types/index.js';
export * from './interception/index.js';
export { getLogger, type Logger } from './logging/index.js';
export type { AbstractClass, Class } from './reflection/index.js';
export { Resource, ResourceLoader } from './resources/index.js';
export * from './xml/index.js';
export type { Packages } from './discovery/packages.js';
export type { LoadedFactory, SpringFactories } from './discovery/spring-factories.js';
