import type { DialectName } from '../connection/dialect.js';
import type { Catalog, TableName } from './catalog.js';

export interface Baseline {
  readonly version: string;
  readonly description: string;
}

export const CURRENT_USER = { mysql: "substring_index(user(), '@', 1)", postgresql: 'current_user', sqlite: "''" };
const INSTALLED_ON: Record<DialectName, string> = {
  mysql: 'timestamp not null default current_timestamp',
  postgresql: 'timestamp not null default now()',
  sqlite: "text not null default (strftime('%Y-%m-%d %H:%M:%f', 'now'))",
};
const MYSQL_LONGEST_NAME = 64;

/** Makes a table in Flyway's layout. It never exists without its baseline, which would let the first script run. */
export async function createFlywayTable(catalog: Catalog, table: TableName, baseline?: Baseline): Promise<void> {
  const { dialect, jdbc } = catalog;
  const named = (suffix: string): string =>
    catalog.quote(table.name.slice(0, MYSQL_LONGEST_NAME - suffix.length) + suffix);
  const target = catalog.qualify(table);
  const columns = `installed_rank int not null, version varchar(50), description varchar(200) not null,
    type varchar(20) not null, script varchar(1000) not null, checksum int, installed_by varchar(100) not null,
    installed_on ${INSTALLED_ON[dialect]}, execution_time int not null, success boolean not null,
    constraint ${named('_pk')} primary key (installed_rank)`;
  const baselineRow = `select 1 as installed_rank, ? as version, ? as description, 'BASELINE' as type, ? as script,
    null + 0 as checksum, ${CURRENT_USER[dialect]} as installed_by, current_timestamp as installed_on,
    0 as execution_time, true as success`;
  const values = baseline ? [baseline.version, baseline.description, baseline.description] : [];
  if (dialect === 'mysql') {
    await jdbc.execute(
      `create table ${target} (${columns}, index ${named('_s_idx')} (success)) ${baseline ? baselineRow : ''}`,
      values,
    );
    return;
  }
  const index =
    dialect === 'sqlite'
      ? `${catalog.quote(table.schema)}.${named('_s_idx')} on ${catalog.quote(table.name)}`
      : `${named('_s_idx')} on ${target}`;
  const fill = baseline ? `insert into ${target} ${baselineRow};` : '';
  await jdbc.execute(
    `begin; create table ${target} (${columns}); create index ${index} (success); ${fill} commit`,
    values,
  );
}
