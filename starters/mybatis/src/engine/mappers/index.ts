export { CacheNamespace, CacheNamespaceRef } from './cache-decorators.js';
export {
  Default,
  Delete,
  Insert,
  Lang,
  Mapper,
  Options,
  Param,
  Select,
  SelectKey,
  type SelectKeyOptions,
  Update,
} from './decorators.js';
export { Flush, flushed } from './flush.js';
export { inspectMappers } from './inspect-mappers.js';
export type {
  ExpressionInfo,
  MapperInspection,
  MapperPlace,
  MappingInfo,
  MethodInfo,
  ReferenceInfo,
  ResultMapInfo,
  StatementInfo,
} from './mapper-inspection.js';
export type { SqlProvider, StatementOptions } from './mapper-metadata.js';
export {
  DeleteProvider,
  InsertProvider,
  type ProviderContext,
  type ProviderOptions,
  SelectProvider,
  UpdateProvider,
} from './provider-decorators.js';
export type {
  ArgOptions,
  ColumnOptions,
  DiscriminatorOptions,
  NestedOptions,
  ResultOptions,
} from './result-annotations.js';
export { Arg, ConstructorArgs, Result, ResultMap, Results, TypeDiscriminator } from './result-decorators.js';
export { affected, cursor, keyed, many, one, paged, type ResultClass, type RowOf } from './result-shape.js';
