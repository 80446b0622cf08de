export { Default, Delete, Insert, Mapper, Options, Param, Select, Update } from './decorators.js';
export type { StatementOptions } from './mapper-metadata.js';
export { affected, cursor, keyed, many, one, type ResultClass, type RowOf } from './result-shape.js';
