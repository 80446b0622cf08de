import { type Environment, VernalError } from '@vernal/core';
import { MybatisConfiguration } from '../engine/configuration/mybatis-configuration.js';
import { readSettings, SETTING_NAMES } from '../engine/configuration/read-settings.js';
import { MybatisError } from '../engine/model/mybatis-error.js';
import type { MybatisProperties } from './mybatis-properties.js';

const VARIABLES = 'variables.';

/** A variable's name has lost its dashes to dots, so neither counts. */
const relaxed = (name: string): string => name.replace(/[-_.]/g, '').toLowerCase();

const OPTIONS = new Map([...SETTING_NAMES, 'databaseId'].map((name) => [relaxed(name), name]));

export function createConfiguration(properties: MybatisProperties, environment: Environment): MybatisConfiguration {
  const describe = (key: string) => {
    const origin = environment.getOrigin(key);
    return origin ? `${key} (${origin})` : key;
  };
  if (properties.configLocation !== undefined) {
    throw new MybatisError('VERNAL_MYBATIS_UNSUPPORTED', `${describe('mybatis.config-location')} is not supported.`, {
      action: "Give the file's settings under mybatis.configuration.",
    });
  }
  const options = new Map<string, string>();
  const variables = new Map<string, string>();
  for (const [key, value] of Object.entries(properties.configuration)) {
    if (key.startsWith(VARIABLES)) {
      variables.set(key.slice(VARIABLES.length), value);
      continue;
    }
    const name = OPTIONS.get(relaxed(key)) ?? key;
    checkSetting(name, value, () => describe(`mybatis.configuration.${key}`));
    options.set(name, value);
  }
  return new MybatisConfiguration({
    ...Object.fromEntries(options),
    variables: { ...Object.fromEntries(variables), ...properties.configurationProperties },
  });
}

function checkSetting(name: string, value: string, place: () => string): void {
  try {
    if (name !== 'databaseId') readSettings({ [name]: value });
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    throw new MybatisError(error.code, `${place()}: ${error.message}`, { action: error.action });
  }
}
