export { declaringFile, describeClass, recordDeclaration } from './declaration-site.js';
export { parameterNames } from './parameter-names.js';
export { type AbstractClass, type AnyFunction, type Class, isClass, isPromiseLike } from './types.js';
