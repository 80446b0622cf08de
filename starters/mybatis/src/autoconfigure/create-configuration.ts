import { type Environment, type ResourceLoader, VernalError } from '@vernal/core';
import type { DataSource } from '@vernal/starter-jdbc';
import { MybatisConfiguration } from '../engine/configuration/mybatis-configuration.js';
import { readSettings, SETTING_NAMES } from '../engine/configuration/read-settings.js';
import { MybatisError } from '../engine/model/mybatis-error.js';
import { ConfigFile } from '../engine/standalone/config-file.js';
import { readConfiguration } from '../engine/standalone/read-configuration.js';
import type { MybatisProperties } from './mybatis-properties.js';

const VARIABLES = 'variables.';

/** A variable's name has lost its dashes to dots, so neither counts. */
const relaxed = (name: string): string => name.replace(/[-_.]/g, '').toLowerCase();

const OPTIONS = new Map([...SETTING_NAMES, 'databaseId'].map((name) => [relaxed(name), name]));

/** With the mappers that a config file lists. */
export async function createConfiguration(
  properties: MybatisProperties,
  environment: Environment,
  resources: ResourceLoader,
  dataSource: DataSource,
): ReturnType<typeof readConfiguration> {
  const describe = (key: string) => {
    const origin = environment.getOrigin(key);
    return origin ? `${key} (${origin})` : key;
  };
  if (properties.configLocation !== undefined) {
    if (Object.keys(properties.configuration).length > 0) {
      const message = `${describe('mybatis.config-location')} cannot be used together with mybatis.configuration.`;
      throw new MybatisError('VERNAL_BAD_MYBATIS_SETTING', message, { action: 'Keep the settings in one of the two.' });
    }
    const file = new ConfigFile(
      resources.getResource(properties.configLocation),
      resources,
      properties.configurationProperties,
    );
    return readConfiguration(file, { productName: dataSource.dialect.productName });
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
  const configuration = new MybatisConfiguration({
    ...Object.fromEntries(options),
    variables: { ...Object.fromEntries(variables), ...properties.configurationProperties },
  });
  return { configuration, mappers: { files: [], types: [] } };
}

function checkSetting(name: string, value: string, place: () => string): void {
  try {
    if (name !== 'databaseId') readSettings({ [name]: value });
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    throw new MybatisError(error.code, `${place()}: ${error.message}`, { action: error.action });
  }
}
