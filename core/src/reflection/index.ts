export {
  declaredClasses,
  declaringFile,
  describeClass,
  describeMember,
  diagnosisOf,
  recordDeclaration,
  sourceFileOf,
} from './declaration-site.js';
export { bodyOf, type BodySyntax, hasHiddenState, isNative, parameterNames, parametersOf } from './function-source.js';
export { lineage } from './lineage.js';
export type { ParameterSyntax } from './syntax-facts.js';
export { type AbstractClass, type AnyFunction, type Class, isClass, isPlainObject, isPromiseLike } from './types.js';
