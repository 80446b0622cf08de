import { ConfigurationProperties, listOf, mapOf, Property } from '@vernal/core';
import { InertKeys } from '../autoconfigure/inert-keys.js';
import { KEYS_WITHOUT_EFFECT, UNSUPPORTED_KEYS } from './flyway-keys.js';

/** `spring.flyway.*`. A field has no default here where it matters whether the key was set. */
@ConfigurationProperties('spring.flyway')
@InertKeys([...KEYS_WITHOUT_EFFECT, ...UNSUPPORTED_KEYS.keys()])
export class FlywayProperties {
  enabled = true;
  @Property({ type: listOf(String) }) locations: string[] = [];
  @Property({ type: Boolean }) failOnMissingLocations?: boolean;
  @Property({ type: String }) encoding?: string;
  skipDefaultCallbacks = false;

  @Property({ type: String }) url?: string;
  @Property({ type: String }) user?: string;
  @Property({ type: String }) password?: string;
  @Property({ type: mapOf(String), sensitive: true }) jdbcProperties?: Record<string, string>;
  @Property({ type: listOf(String) }) initSqls: string[] = [];

  @Property({ type: String }) table?: string;
  @Property({ type: listOf(String) }) schemas: string[] = [];
  @Property({ type: String }) defaultSchema?: string;
  createSchemas = true;
  @Property({ type: String }) installedBy?: string;

  baselineOnMigrate = false;
  baselineVersion = '1';
  baselineDescription = '<< Flyway Baseline >>';

  target = 'latest';
  @Property({ type: Boolean }) outOfOrder?: boolean;
  @Property({ type: Boolean }) validateOnMigrate?: boolean;
  @Property({ type: listOf(String) }) ignoreMigrationPatterns: string[] = ['*:future'];
  @Property({ type: Boolean }) mixed?: boolean;
  executeInTransaction = true;

  @Property({ type: mapOf(String), sensitive: true }) placeholders: Record<string, string> = {};
  @Property({ type: Boolean }) placeholderReplacement?: boolean;
  placeholderPrefix = '${';
  placeholderSuffix = '}';
  placeholderSeparator = ':';
}
