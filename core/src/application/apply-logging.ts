import { bind, enumOf, listOf, mapOf, Property } from '../binding/index.js';
import type { Environment } from '../environment/index.js';
import { configureLogging, type LogLevel } from '../logging/index.js';
import { LOG_LEVELS, logState } from '../logging/log-settings.js';

class LoggingProperties {
  @Property({ type: mapOf(enumOf(...LOG_LEVELS, 'false')) }) level: Record<string, LogLevel | 'false'> = {};
  @Property({ type: mapOf(listOf(String)) }) group: Record<string, string[]> = {};
  @Property({ type: enumOf('text', 'json') }) format: 'text' | 'json' = 'text';
}

export function applyLogging(environment: Environment): void {
  const { level, group, format } = bind(environment, 'logging', LoggingProperties, { ignoreUnknownFields: true });
  const levels = Object.entries(level).flatMap(([name, value]) =>
    (Object.hasOwn(group, name) ? (group[name] ?? []) : [name]).map(
      (each) => [each, value === 'false' ? 'off' : value] as const,
    ),
  );
  configureLogging({ write: logState.settings.write, format, levels: Object.fromEntries(levels) });
  // Once more, so that warnings about unknown keys come in the chosen format.
  bind(environment, 'logging', LoggingProperties);
}
