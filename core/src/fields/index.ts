export { type FieldModel, fieldsOf } from './fields-of.js';
export { type TypeModel, typeModelOf } from './type-model.js';
export { statedTypeOf } from './type-of-field.js';
export { Decimal } from './types/decimal.js';
export { valueReader, type ValueReader } from './values/value-reader.js';
