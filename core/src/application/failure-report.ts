import { creationChainOf } from '../beans/creation/state/creation-errors.js';
import { maskSecrets } from '../environment/index.js';
import { messageOf, VernalError } from '../errors/index.js';
import { escapeControls } from '../logging/escape-controls.js';
import { getLogger } from '../logging/index.js';
import { logState } from '../logging/log-settings.js';
import { writeEntry } from '../logging/logger.js';
import type { ExitCodeGenerator, FailureAnalysis, FailureAnalyzer } from './extension-points.js';

/** With these, the fault is in the user's code, and only the stack tells where. */
const SHOWS_STACK = new Set(['VERNAL_BEAN_CREATION_FAILED', 'VERNAL_CANNOT_IMPORT', 'VERNAL_CONDITION_FAILED']);

function causesOf(error: unknown): unknown[] {
  const causes = new Set([error]);
  for (const each of causes) if (each instanceof Error && each.cause !== undefined) causes.add(each.cause);
  return [...causes];
}

function framesOf(error: unknown): string[] {
  const lines = error instanceof Error ? (error.stack ?? '').split('\n') : [];
  const isTheirs = (line: string) =>
    /^\s+at /.test(line) && !/node:|<anonymous>\)|[\\/]core[\\/](dist|src)[\\/]/.test(line);
  return lines
    .filter(isTheirs)
    .slice(0, 6)
    .map((line) => line.trim());
}

function analyze(error: unknown, analyzers: readonly FailureAnalyzer[], activity: string | undefined): FailureAnalysis {
  for (const analyzer of analyzers) {
    try {
      const analysis = causesOf(error)
        .map((cause) => analyzer.analyze(cause))
        .find(Boolean);
      if (analysis) return analysis;
    } catch (err) {
      getLogger('vernal.application').warn(`${analyzer.constructor.name} failed: ${messageOf(err)}`);
    }
  }
  const lines = [activity ? `${activity} failed: ${messageOf(error)}` : messageOf(error)];
  if (!(error instanceof VernalError)) {
    return {
      description: [...lines, ...framesOf(error)].join('\n'),
      action: 'Correct the code or the setting that caused it.',
    };
  }
  const chain = creationChainOf(error);
  const isTold = causesOf(error).some((each) => each instanceof VernalError && each.diagnosis?.beanChain);
  if (chain && !isTold) lines.push(`While creating: ${chain}`);
  if (SHOWS_STACK.has(error.code)) lines.push(...framesOf(error.cause));
  return { description: lines.join('\n'), action: error.action };
}

/** Prints the Description and the Action of a failed start. `activity` names what threw, if the error cannot. */
export function reportFailure(error: unknown, analyzers: readonly FailureAnalyzer[], activity?: string): void {
  const analysis = analyze(error, analyzers, activity);
  const code = analysis.code ?? (error instanceof VernalError ? error.code : 'VERNAL_START_FAILED');
  const description = maskSecrets('', analysis.description);
  const action = maskSecrets('', analysis.action ?? 'Correct what the description names.');
  const title = `APPLICATION FAILED TO START (${code})`;
  const { format, write = (text: string) => void process.stderr.write(text) } = logState.settings;
  const indent = (text: string) => escapeControls(text).replace(/\n(?! {2})/g, '\n  ');
  if (format === 'json') writeEntry('vernal.application', 'error', title, { code, description, action });
  else write(`\n${title}\n\nDescription: ${indent(description)}\nAction: ${indent(action)}\n\n`);
}

export function exitCodeOf(source: unknown): number {
  const codes = causesOf(source).map(
    (each) => (each as Partial<ExitCodeGenerator> | null | undefined)?.getExitCode?.() ?? 0,
  );
  return codes.find((code) => code !== 0) ?? 0;
}

const reported = new Set<unknown>();

/** If nothing catches the error, the report stands alone: Node does not print it a second time with its causes. */
export function exitQuietlyIfUncaught(error: unknown): void {
  if (reported.size === 0) {
    process.on('uncaughtExceptionMonitor', (thrown) => {
      if (reported.has(thrown) && process.listenerCount('uncaughtException') === 0)
        process.exit(exitCodeOf(thrown) % 256 || 1); // the system keeps one byte, and 256 would mean success
    });
  }
  reported.add(error);
}
