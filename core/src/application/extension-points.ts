import type { ApplicationContext } from '../context/index.js';
import type { Environment } from '../environment/index.js';

// Listed in META-INF/spring.factories under these names, or given to SpringApplication.

/** Changes the environment after the configuration files are loaded. */
export interface EnvironmentPostProcessor {
  postProcessEnvironment(environment: Environment): unknown;
}

/** Changes the context before it is refreshed. */
export interface ApplicationContextInitializer {
  initialize(context: ApplicationContext): unknown;
}

export interface FailureAnalysis {
  readonly description: string;
  readonly action?: string | undefined;
  readonly code?: string;
}

/** Explains a failed start. It is asked about the error and about each of its causes. */
export interface FailureAnalyzer {
  analyze(error: unknown): FailureAnalysis | null | undefined;
}

/** A bean or an error that decides the process's exit code. */
export interface ExitCodeGenerator {
  getExitCode(): number;
}
