import { enumOf, listOf, mapOf, Property } from '@vernal/core';
import type { ExecutorType } from '../engine/model/settings.js';

/** What can be said of one SqlSessionFactory and its template. */
export class FactoryProperties {
  /** By default, every XML file in and below `mapper/` and `mappers/` on the classpath. */
  @Property({ type: listOf(String) }) mapperLocations?: string[];
  /** Folders or Java package names, whose classes XML may name. */
  @Property({ type: listOf(String) }) typeAliasesPackage?: string[];
  /** The name of the class that those must extend. */
  @Property({ type: String }) typeAliasesSuperType?: string;
  /** Folders or Java package names, whose type handlers are registered. */
  @Property({ type: listOf(String) }) typeHandlersPackage?: string[];
  /** The executor of the SqlSessionTemplate. */
  @Property({ type: enumOf('SIMPLE', 'REUSE', 'BATCH') }) executorType?: ExecutorType;
  /** The language of statements that name none. */
  @Property({ type: String }) defaultScriptingLanguageDriver?: string;
  /** MyBatis's settings, `database-id` and `variables.*`. */
  @Property({ type: mapOf(String) }) configuration: Record<string, string> = {};
  /** They replace `${name}` in mapper files. */
  @Property({ type: mapOf(String) }) configurationProperties: Record<string, string> = {};
  /** A mybatis-config.xml, in place of `configuration`. Its `<environments>` are not used. */
  @Property({ type: String }) configLocation?: string;
}

/** `mybatis.datasources.<name>.*`. What it leaves out comes from `mybatis.*`. */
export class DataSourceMappersProperties extends FactoryProperties {
  /** The folders of its mapper classes. */
  @Property({ type: listOf(String) }) basePackages?: string[];
}
