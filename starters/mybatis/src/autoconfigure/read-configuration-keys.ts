import { type Environment, VernalError } from '@vernal/core';
import { relaxedName } from '@vernal/core/support';
import { readSettings, SETTING_NAMES } from '../engine/configuration/read-settings.js';
import { type MybatisConfigurationOptions, MybatisError } from '../engine/index.js';
import type { FactoryProperties } from './factory-properties.js';

const VARIABLES = 'variables.';
const OPTIONS = new Map([...SETTING_NAMES, 'databaseId'].map((name) => [relaxedName(name), name]));

/** The options that `<prefix>.configuration.*` gives, if it is set. */
export function readConfigurationKeys(
  { configuration, configLocation }: FactoryProperties,
  prefix: string,
  environment: Environment,
): MybatisConfigurationOptions | undefined {
  if (Object.keys(configuration).length === 0) return undefined;
  const describe = (name: string) => {
    const origin = environment.getOrigin(`${prefix}.${name}`);
    return `${prefix}.${name}${origin ? ` (${origin})` : ''}`;
  };
  if (configLocation) {
    const message = `${describe('config-location')} cannot be used together with ${prefix}.configuration.`;
    throw new MybatisError('VERNAL_BAD_MYBATIS_SETTING', message, { action: 'Keep the settings in one of the two.' });
  }
  const options = new Map<string, string>();
  const variables = new Map<string, string>();
  for (const [key, value] of Object.entries(configuration)) {
    if (key.startsWith(VARIABLES)) {
      variables.set(key.slice(VARIABLES.length), value);
      continue;
    }
    const name = OPTIONS.get(relaxedName(key)) ?? key;
    checkSetting(name, value, () => describe(`configuration.${key}`));
    options.set(name, value);
  }
  return { ...Object.fromEntries(options), variables: Object.fromEntries(variables) };
}

function checkSetting(name: string, value: string, place: () => string): void {
  try {
    if (name !== 'databaseId') readSettings({ [name]: value });
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    throw new MybatisError(error.code, `${place()}: ${error.message}`, { action: error.action });
  }
}
