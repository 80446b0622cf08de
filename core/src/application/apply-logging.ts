import { bind, Property } from '../binding/index.js';
import type { Environment, Origin } from '../environment/index.js';
import { enumOf, listOf, mapOf } from '../fields/types/index.js';
import { configureLogging, getLogger, type LogLevel } from '../logging/index.js';
import { LOG_LEVELS, logState } from '../logging/log-settings.js';
import { releaseLogs } from '../logging/logger.js';
import { currentRehearsal } from './check/rehearsal.js';

const STRUCTURED = 'logging.structured.format.console';
const ONLY_CONSOLE = 'Vernal logs to standard output only; redirect that to keep a file';
/** Spring Boot's settings that have no counterpart, with the reason. */
const UNSUPPORTED = {
  'logging.file': ONLY_CONSOLE,
  'logging.logback': 'Vernal does not use Logback',
  'logging.pattern': 'the layout is fixed; logging.format chooses between text and json',
};

class LoggingProperties {
  /** `false` is what an unquoted `off` means in the YAML that Spring reads. */
  @Property({ type: mapOf(enumOf(...LOG_LEVELS, 'false')) }) level: Record<string, LogLevel | 'false'> = {};
  @Property({ type: mapOf(listOf(String)) }) group: Record<string, string[]> = {};
  @Property({ type: enumOf('text', 'json') }) format?: 'text' | 'json';
  structured = { format: { console: '' } };
}

/** Sets the levels and the format from `logging.*`, and writes what was logged before they were known. */
export function applyLogging(environment: Environment): void {
  const properties = bind(environment, 'logging', LoggingProperties, { ignoreUnknownFields: true });
  const layout = properties.structured.format.console.trim();
  const format = properties.format ?? (layout ? 'json' : 'text');
  // A check reads the warnings, whatever the application would show.
  if (!currentRehearsal()) configureLogging({ write: logState.settings.write, format, levels: levelsOf(properties) });
  releaseLogs();
  if (layout) {
    const effect =
      format === 'json'
        ? `gives JSON, but the field names of '${layout}' are not honoured: entries have level, time, pid, logger and msg`
        : 'is ignored, because logging.format is text';
    warnOfKey(STRUCTURED, environment.getOrigin(STRUCTURED), effect);
  }
  for (const [prefix, reason] of Object.entries(UNSUPPORTED)) {
    for (const { key, origin, overridden } of environment.listProperties(prefix)) {
      if (!overridden) warnOfKey(key, origin, `is ignored: ${reason}`);
    }
  }
  // Once more, so that warnings about unknown keys come in the chosen format.
  bind(environment, 'logging', LoggingProperties, { otherPrefixes: Object.keys(UNSUPPORTED) });
}

function warnOfKey(key: string, origin: Origin | undefined, effect: string): void {
  const place = origin?.file === undefined ? undefined : { file: origin.file, line: origin.line };
  getLogger('vernal.application').diagnose(`${key} (${origin}) ${effect}.`, { place });
}

/** For a start that failed before logging was set: the report still comes in the format that was asked for. */
export function applyLogFormat(known: () => Environment): void {
  try {
    const environment = known();
    const asked = environment.getProperty('logging.format') || (environment.getProperty(STRUCTURED) && 'json');
    configureLogging({ ...logState.settings, format: asked?.trim().toLowerCase() === 'json' ? 'json' : 'text' });
  } catch {
    // These settings may be what failed, and the report is about to say so.
  }
  releaseLogs();
}

/** A logger's own level overrides that of its group. */
function levelsOf({ level, group }: LoggingProperties): Record<string, LogLevel> {
  const members = new Map(Object.entries(group).map(([name, names]) => [name.toLowerCase(), names]));
  const given = Object.entries(level).map(
    ([name, value]) => [name.toLowerCase(), value === 'false' ? 'off' : value] as const,
  );
  const grouped = given.flatMap(([name, value]) =>
    (members.get(name) ?? []).map((member) => [member.toLowerCase(), value] as const),
  );
  return Object.fromEntries([...grouped, ...given.filter(([name]) => !members.has(name))]);
}
