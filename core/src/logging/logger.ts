import { describePlace, type Diagnosis, type FilePlace } from '../errors/index.js';
import { levelOf, LOG_LEVELS, type LogLevel, type LogSettings, logState } from './log-settings.js';
import { pinoOutput } from './pino-output.js';
import { safeFields } from './safe-fields.js';

type WrittenLevel = Exclude<LogLevel, 'off'>;

/** Extra fields of an entry. An error goes under `err`. */
export type LogFields = Readonly<Record<string, unknown>>;

const RANKS = Object.fromEntries(LOG_LEVELS.map((level, rank) => [level, rank])) as Record<LogLevel, number>;

let held: (() => void)[] | undefined;

export class Logger {
  readonly name: string;
  #settings: LogSettings | undefined;
  #threshold = 0;

  /** @internal */
  constructor(name: string) {
    this.name = name;
  }

  /** Cheap enough to ask on every call. */
  isEnabled(level: WrittenLevel): boolean {
    if (this.#settings !== logState.settings) {
      this.#settings = logState.settings;
      this.#threshold = RANKS[levelOf(this.name, this.#settings)];
    }
    return RANKS[level] >= this.#threshold;
  }

  trace(message: string, fields?: LogFields): void {
    this.#log('trace', message, fields);
  }

  debug(message: string, fields?: LogFields): void {
    this.#log('debug', message, fields);
  }

  info(message: string, fields?: LogFields): void {
    this.#log('info', message, fields);
  }

  warn(message: string, fields?: LogFields): void {
    this.#log('warn', message, fields);
  }

  /** Warns with `file:line: summary`, and gives tools the parts as a {@link Diagnosis}. */
  warnAt({ file, line }: FilePlace, summary: string): void {
    const place = { file, line };
    this.diagnose(`${describePlace(place)}: ${summary}`, { place, summary });
  }

  /** Warns. A JSON entry also gets the field `diagnosis`; text would only repeat itself. */
  diagnose(message: string, diagnosis: Diagnosis): void {
    if (held) held.push(() => this.diagnose(message, diagnosis));
    else this.warn(message, logState.settings.format === 'json' ? { diagnosis } : undefined);
  }

  error(message: string, fields?: LogFields): void {
    this.#log('error', message, fields);
  }

  #log(level: WrittenLevel, message: string, fields: LogFields | undefined): void {
    if (held) held.push(() => this.#log(level, message, fields));
    else if (this.isEnabled(level)) writeEntry(this.name, level, message, fields);
  }
}

/** Writes an entry whatever the levels are. */
export function writeEntry(logger: string, level: WrittenLevel, message: string, fields?: LogFields): void {
  pinoOutput(logState.settings)[level]({ ...(fields && safeFields(fields)), logger }, '%s', message);
}

/** Keeps entries back until `releaseLogs`, while the levels and the format are still being read. */
export function holdLogs(): void {
  held ??= [];
  process.off('exit', releaseLogs).on('exit', releaseLogs);
}

export function releaseLogs(): void {
  const entries = held ?? [];
  held = undefined;
  process.off('exit', releaseLogs);
  for (const write of entries) write();
}

/**
 * A logger whose level comes from `logging.level.<name>`, or from the nearest dotted prefix that has one.
 *
 * @example
 * const log = getLogger('shop.orders');
 * log.info('Order placed', { id: 7 });
 */
export function getLogger(name: string): Logger {
  return new Logger(name);
}
