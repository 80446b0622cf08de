import { Duration, mapOf, Property } from '@vernal/core';
import { DbcpProperties, HikariProperties } from './pool-properties.js';

/** A database and its pool, in the spelling of DBCP and Druid. */
export class ConnectionProperties extends DbcpProperties {
  @Property({ type: String }) url?: string;
  @Property({ type: String }) username?: string;
  @Property({ type: String }) password?: string;
  /** The URL decides the driver. One of a server's, with no URL, is an error rather than an embedded database. */
  @Property({ type: String }) driverClassName?: string;
  @Property({ type: Duration, min: 0 }) connectTimeout?: number;
  /** More URL options, as `a=1;b=2`. */
  @Property({ type: String, sensitive: true }) connectionProperties?: string;
}

/** The same, with a section for each of Spring Boot's pools. */
export class PooledConnectionProperties extends ConnectionProperties {
  @Property({ type: HikariProperties }) hikari = new HikariProperties();
  @Property({ type: DbcpProperties }) dbcp2 = new DbcpProperties();
  @Property({ type: DbcpProperties }) tomcat = new DbcpProperties();
}

class DruidSlaveProperties extends ConnectionProperties {
  @Property({ type: Boolean }) enabled = false;
}

/** Druid's section, with the `master` and `slave` of RuoYi. */
export class DruidProperties extends ConnectionProperties {
  @Property({ type: ConnectionProperties }) master = new ConnectionProperties();
  @Property({ type: DruidSlaveProperties }) slave = new DruidSlaveProperties();
  @Property({ type: mapOf(Object), sensitive: true }) filter?: Record<string, unknown>;
}
