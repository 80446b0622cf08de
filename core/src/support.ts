// `@vernal/core/support`: what a library can use without the container.
export * from './annotations/index.js';
export * from './errors/index.js';
export * from './json/index.js';
export * from './logging/index.js';
export * from './reflection/index.js';
export * from './resources/index.js';
export * from './text/index.js';
