import { levelOf, LOG_LEVELS, type LogLevel, type LogSettings, logState } from './log-settings.js';
import { pinoOutput } from './pino-output.js';

type WrittenLevel = Exclude<LogLevel, 'off'>;

/** Extra fields of an entry. An error goes under `err`. */
export type LogFields = Readonly<Record<string, unknown>>;

const RANKS = Object.fromEntries(LOG_LEVELS.map((level, rank) => [level, rank])) as Record<LogLevel, number>;

export class Logger {
  readonly name: string;
  #settings: LogSettings | undefined;
  #threshold = 0;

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

  error(message: string, fields?: LogFields): void {
    this.#log('error', message, fields);
  }

  #log(level: WrittenLevel, message: string, fields: LogFields | undefined): void {
    if (this.isEnabled(level)) pinoOutput(logState.settings)[level]({ ...fields, logger: this.name }, '%s', message);
  }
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
