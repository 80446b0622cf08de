import { acceptPoolSettings, type PoolSettings } from './pool-settings.js';

/** Holds settings for the constructor of a HikariDataSource in XML. */
export class HikariConfig {
  readonly settings: PoolSettings = new Map();
}

acceptPoolSettings(HikariConfig.prototype);
