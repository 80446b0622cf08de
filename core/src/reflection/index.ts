export { declaringFile, describeClass, recordDeclaration } from './declaration-site.js';
export { lineage } from './lineage.js';
export { parameterNames } from './parameter-names.js';
export { type AbstractClass, type AnyFunction, type Class, isClass, isPlainObject, isPromiseLike } from './types.js';
