export { Environment, type ListedProperty } from './environment.js';
export { loadPropertySources } from './formats/load-property-sources.js';
export { type EnvironmentOptions, loadEnvironment } from './loading/load-environment.js';
export { maskSecrets } from './mask-secrets.js';
export { ApplicationArguments } from './sources/application-arguments.js';
export { MapPropertySource } from './sources/map-property-source.js';
export { Origin } from './sources/origin.js';
// PropertySource is the decorator's name.
export { PropertySource as EnumerablePropertySource } from './sources/property-source.js';
export type { PropertySources } from './sources/property-sources.js';
