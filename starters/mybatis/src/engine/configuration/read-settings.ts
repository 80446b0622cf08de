import { didYouMean } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import { type ExecutorType, INERT_SETTINGS, type MybatisSettings } from '../model/settings.js';

const DEFAULTS: MybatisSettings = {
  autoMappingBehavior: 'PARTIAL',
  autoMappingUnknownColumnBehavior: 'NONE',
  argNameBasedConstructorAutoMapping: false,
  cacheEnabled: true,
  callSettersOnNulls: false,
  defaultEnumTypeHandler: undefined,
  defaultExecutorType: 'SIMPLE',
  defaultFetchSize: undefined,
  defaultScriptingLanguage: undefined,
  defaultStatementTimeout: undefined,
  lazyLoadingEnabled: false,
  localCacheScope: 'SESSION',
  logPrefix: '',
  mapUnderscoreToCamelCase: false,
  nullableOnForEach: false,
  returnInstanceForEmptyRow: false,
  safeRowBoundsEnabled: false,
  shrinkWhitespacesInSql: false,
  textSubstitution: 'guarded',
  useGeneratedKeys: false,
};

const CHOICES: Partial<Record<keyof MybatisSettings, readonly string[]>> = {
  autoMappingBehavior: ['NONE', 'PARTIAL', 'FULL'],
  autoMappingUnknownColumnBehavior: ['NONE', 'WARNING', 'FAILING'],
  defaultExecutorType: ['SIMPLE', 'REUSE', 'BATCH'],
  localCacheScope: ['SESSION', 'STATEMENT'],
  textSubstitution: ['guarded', 'raw'],
};

export const SETTING_NAMES: readonly string[] = [...Object.keys(DEFAULTS), ...INERT_SETTINGS];

/** Values may be text, as they are in a file. */
export function readSettings(given: Readonly<Record<string, unknown>>): { settings: MybatisSettings; inert: string[] } {
  const values: Record<string, unknown> = {};
  const inert: string[] = [];
  for (const [name, value] of Object.entries(given)) {
    if (!SETTING_NAMES.includes(name)) {
      const message = `MyBatis has no setting '${name}'.${didYouMean(name, SETTING_NAMES)}`;
      throw new MybatisError('VERNAL_UNKNOWN_MYBATIS_SETTING', message, { action: 'Correct the name, or remove it.' });
    }
    if (value === undefined) continue;
    if (Object.hasOwn(DEFAULTS, name)) values[name] = readValue(name as keyof MybatisSettings, String(value));
    else inert.push(name);
  }
  const settings: MybatisSettings = Object.freeze({ ...DEFAULTS, ...values });
  return { settings, inert };
}

export function checkExecutorType(type: ExecutorType): void {
  if (CHOICES.defaultExecutorType?.includes(type)) return;
  throw new MybatisError('VERNAL_BAD_MYBATIS_SETTING', `There is no executor type '${type}'.`, {
    action: 'Use SIMPLE, REUSE or BATCH.',
  });
}

function readValue(name: keyof MybatisSettings, text: string): unknown {
  const refuse = (expected: string): never => {
    const message = `The MyBatis setting ${name} cannot be '${text}'.`;
    throw new MybatisError('VERNAL_BAD_MYBATIS_SETTING', message, { action: `Use ${expected}.` });
  };
  const choose = (choices: readonly string[]) =>
    choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ?? refuse(`one of: ${choices.join(', ')}`);
  if (CHOICES[name]) return choose(CHOICES[name]);
  if (typeof DEFAULTS[name] === 'boolean') return choose(['true', 'false']) === 'true';
  if (typeof DEFAULTS[name] === 'string' || name === 'defaultEnumTypeHandler' || name === 'defaultScriptingLanguage')
    return text;
  return /^\d+$/.test(text) ? Number(text) : refuse('a whole number');
}
