export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'off'] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];

export interface LogSettings {
  /** By logger name or dotted prefix, in any letter case; `root` is for all the others. */
  readonly levels?: Readonly<Record<string, LogLevel>>;
  readonly format?: 'text' | 'json';
  /** Receives each line; standard output by default. */
  readonly write?: (line: string) => void;
}

/** Like standard output itself, logging belongs to the process: the application that started last has set it. */
export const logState: { settings: LogSettings } = { settings: {} };

/** Replaces the levels, format and destination of every logger. An application does this from `logging.*`. */
export function configureLogging(settings: LogSettings): void {
  logState.settings = settings;
}

export function levelOf(name: string, { levels = {} }: LogSettings): LogLevel {
  const byName = new Map(Object.entries(levels).map(([key, level]) => [key.toLowerCase(), level]));
  for (let key = name.toLowerCase(); key; key = key.slice(0, Math.max(0, key.lastIndexOf('.')))) {
    const level = byName.get(key);
    if (level) return level;
  }
  return byName.get('root') ?? 'info';
}
