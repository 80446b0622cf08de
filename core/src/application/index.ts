export * from './application-events.js';
export type { MisspeltKey } from './check/misspelt-keys.js';
export type { SpringApplicationOptions } from './application-options.js';
export { ApplicationAvailability, AvailabilityChangeEvent, LivenessState, ReadinessState } from './availability.js';
export * from './check/rehearsal.js';
export type * from './extension-points.js';
export { ApplicationRunner, CommandLineRunner } from './runners.js';
export { SpringApplication } from './spring-application.js';
