export { bind, type BindOptions } from './bind.js';
export { BindError, type BindFailure } from './bind-error.js';
export { ConfigurationProperties, type ConfigurationPropertiesOptions } from './configuration-properties.js';
export { convertValue } from './convert-value.js';
export { Property, type PropertyOptions } from './property.js';
export { isSensitiveField, sensitiveKeysOf } from './sensitive-keys.js';
export type { OtherPrefix } from './unknown-keys.js';
