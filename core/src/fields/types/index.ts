export { DataSize } from './data-size.js';
export { Decimal } from './decimal.js';
export { Duration } from './duration.js';
export { enumOf } from './enum-of.js';
export { Integer } from './numbers.js';
export {
  listOf,
  type ListType,
  mapOf,
  type MapType,
  type PropertyType,
  type ScalarType,
  type ValueOf,
} from './property-type.js';
