import { ConfigurationProperties, enumOf, listOf, mapOf, Property } from '@vernal/core';
import type { ExecutorType } from '../engine/model/settings.js';

/** The `mybatis.*` properties. */
@ConfigurationProperties('mybatis')
export class MybatisProperties {
  /** By default, every XML file in and below `mapper/` and `mappers/` on the classpath. */
  @Property({ type: listOf(String) }) mapperLocations?: string[];
  /** Folders whose exported classes XML may name. */
  @Property({ type: String }) typeAliasesPackage?: string;
  /** The executor of the SqlSessionTemplate. */
  @Property({ type: enumOf('SIMPLE', 'REUSE', 'BATCH') }) executorType?: ExecutorType;
  /** MyBatis's settings, `database-id` and `variables.*`. */
  @Property({ type: mapOf(String) }) configuration: Record<string, string> = {};
  /** They replace `${name}` in mapper files. */
  @Property({ type: mapOf(String) }) configurationProperties: Record<string, string> = {};
  /** A mybatis-config.xml, in place of `configuration`. Its `<environments>` are not used. */
  @Property({ type: String }) configLocation?: string;
}
