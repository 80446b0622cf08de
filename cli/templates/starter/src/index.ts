export { GreeterAutoConfiguration } from './greeter-auto-configuration.js';
export { GreeterProperties } from './greeter-properties.js';
export { Greeter } from './greeter.js';
