import { FactoryBean } from '@vernal/core';
import { SETTING_NAMES } from '../engine/configuration/read-settings.js';
import type { MybatisConfigurationOptions } from '../engine/index.js';

/** MyBatis's `Configuration` in XML. It gives options, so that its factory can still add a databaseId or a cache. */
export class ConfigurationBean extends FactoryBean<MybatisConfigurationOptions> {
  constructor() {
    super();
    for (const name of [...SETTING_NAMES, 'databaseId', 'variables']) Reflect.set(this, name, undefined);
  }

  getObject(): MybatisConfigurationOptions {
    return Object.fromEntries(Object.entries(this).filter(([, value]) => value !== undefined));
  }
}
