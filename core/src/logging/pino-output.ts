import type pino from 'pino';
import { lazyRequire } from '../reflection/lazy-require.js';
import { escapeControls } from './escape-controls.js';
import type { LogSettings } from './log-settings.js';

const loadPino = lazyRequire<typeof pino>('pino');
const outputs = new WeakMap<LogSettings, pino.Logger>();

interface LogRecord {
  time: string;
  level: string;
  logger: string;
  msg: string;
  err?: LoggedError;
}

interface LoggedError {
  stack?: unknown;
  action?: unknown;
  cause?: LoggedError;
}

/** The pino logger for these settings. pino is loaded when the first line is written. */
export function pinoOutput(settings: LogSettings): pino.Logger {
  let output = outputs.get(settings);
  if (output) return output;
  const write = settings.write ?? ((line: string) => void process.stdout.write(line));
  output = loadPino()(
    {
      level: 'trace',
      base: settings.format === 'json' ? { pid: process.pid } : null,
      timestamp: loadPino().stdTimeFunctions.isoTime,
      serializers: { err: (err: unknown) => err }, // already plain
      formatters: { level: (level) => ({ level }) },
    },
    { write: settings.format === 'json' ? write : (json) => write(readable(JSON.parse(json) as LogRecord)) },
  );
  outputs.set(settings, output);
  return output;
}

function readable({ time, level, logger, msg, err, ...fields }: LogRecord): string {
  const details = Object.entries(fields).map(([key, value]) => ` ${key}=${JSON.stringify(value)}`);
  const stack = err ? `\n${traceOf(err)}` : '';
  return `${time} ${level.toUpperCase().padStart(5)} ${contain(`${logger}: ${msg}${details.join('')}${stack}`)}\n`;
}

function traceOf(err: LoggedError): string {
  const action = typeof err.action === 'string' ? `\nAction: ${err.action}` : '';
  const trace = typeof err.stack === 'string' ? err.stack + action : JSON.stringify(err);
  return err.cause ? `${trace}\nCaused by: ${traceOf(err.cause)}` : trace;
}

/** Later lines are indented and control characters escaped, so that logged text cannot forge an entry. */
function contain(text: string): string {
  return escapeControls(text).replaceAll('\n', '\n    ');
}
