import { ConfigurationProperties, enumOf, listOf, Property } from '@vernal/core';

/** `spring.sql.init.*`. */
@ConfigurationProperties('spring.sql.init')
export class SqlInitializationProperties {
  /** `embedded` runs the scripts on an in-memory database only. */
  @Property({ type: enumOf('embedded', 'always', 'never') }) mode: 'embedded' | 'always' | 'never' = 'embedded';
  /** The dialect's name by default. */
  @Property({ type: String }) platform?: string;
  @Property({ type: listOf(String) }) schemaLocations: string[] = [];
  @Property({ type: listOf(String) }) dataLocations: string[] = [];
  @Property({ type: String }) encoding?: string;
  separator = ';';
  continueOnError = false;
}
