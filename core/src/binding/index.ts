export { bind, type BindOptions } from './bind.js';
export { BindError, type BindFailure } from './bind-error.js';
export { ConfigurationProperties, type ConfigurationPropertiesOptions } from './configuration-properties.js';
export { convertValue } from './convert-value.js';
export { Property, type PropertyOptions } from './property.js';
export { isSensitiveField, sensitiveKeysOf } from './sensitive-keys.js';
export { DataSize } from './types/data-size.js';
export { Duration } from './types/duration.js';
export { enumOf } from './types/enum-of.js';
export { Integer } from './types/numbers.js';
export {
  listOf,
  type ListType,
  mapOf,
  type MapType,
  type PropertyType,
  type ScalarType,
  type ValueOf,
} from './types/property-type.js';
export type { OtherPrefix } from './unknown-keys.js';
