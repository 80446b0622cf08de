export { CacheNamespace, CacheNamespaceRef } from './decorators/cache-decorators.js';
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
} from './decorators/decorators.js';
export { Flush, flushed } from './methods/flush.js';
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
export type { SqlProvider, StatementOptions } from './decorators/mapper-metadata.js';
export {
  DeleteProvider,
  InsertProvider,
  type ProviderContext,
  type ProviderOptions,
  SelectProvider,
  UpdateProvider,
} from './decorators/provider-decorators.js';
export type {
  ArgOptions,
  ColumnOptions,
  DiscriminatorOptions,
  NestedOptions,
  ResultOptions,
} from './decorators/result-annotations.js';
export { Arg, ConstructorArgs, Result, ResultMap, Results, TypeDiscriminator } from './decorators/result-decorators.js';
export { affected, cursor, keyed, many, one, paged, type ResultClass, type RowOf } from './methods/result-shape.js';
