export { ApplicationContextRunner } from './application-context-runner.js';
export type { BeanReplacement } from './bean-replacer.js';
export type { ContextRunnerOptions, TestBean } from './context-runner-options.js';
export { startTestApplication, type TestApplicationOptions } from './start-test-application.js';
export type { TestProperties } from './test-properties.js';
