import { messageOf } from '@vernal/core/support';
import type { DialectName } from '../connection/dialect.js';
import type { DataSource } from '../connection/data-source.js';
import { executeStatement } from '../connection/statements.js';
import { DataAccessError } from '../errors/index.js';
import { JdbcTemplate } from '../template/jdbc-template.js';
import type { RowObject } from '../template/row-objects.js';
import { MigrationError } from './migration-error.js';

export interface TableName {
  readonly schema: string;
  readonly name: string;
}

export interface Table {
  /** In lower case, as are the keys of the rows. */
  readonly columns: readonly string[];
  readonly rows: readonly RowObject[];
}

const CURRENT_SCHEMA = { mysql: 'select database()', postgresql: 'select current_schema()', sqlite: "select 'main'" };
const POSTGRES_OWN = `not exists (select from pg_depend d where d.objid = o.oid and d.deptype = 'e')`;
/** What makes a schema not empty to Flyway. Each query takes the schema's name. */
const OBJECTS = {
  mysql: [
    'select table_name from information_schema.tables where table_schema = ?',
    'select routine_name from information_schema.routines where routine_schema = ?',
    'select event_name from information_schema.events where event_schema = ?',
  ],
  postgresql: [
    `select relname from pg_class o join pg_namespace n on n.oid = relnamespace
      where nspname = ? and relkind in ('r', 'p', 'v', 'm', 'S') and ${POSTGRES_OWN}
      and not exists (select from pg_depend d where d.objid = o.oid and relkind = 'S' and d.deptype in ('a', 'i'))`,
    `select typname from pg_type o join pg_namespace n on n.oid = typnamespace
      where nspname = ? and typcategory not in ('A', 'C') and ${POSTGRES_OWN}`,
    `select proname from pg_proc o join pg_namespace n on n.oid = pronamespace where nspname = ? and ${POSTGRES_OWN}`,
  ],
  sqlite: [
    `select name from pragma_table_list where schema = ? and type <> 'view'
      and name not like 'sqlite\\_%' escape '\\' and name <> 'android_metadata'`,
  ],
};
const FLYWAY_LAYOUT =
  "select table_name from information_schema.columns where table_schema = ? and column_name = 'installed_rank'";
const SQLITE_FLYWAY_LAYOUT = `select t.name from pragma_table_list t, pragma_table_info(t.name) c
  where t.schema = ? and t.type = 'table' and c.name = 'installed_rank'`;

/** Questions about a database's schemas, asked on one connection. */
export class Catalog {
  readonly dialect: DialectName;
  readonly jdbc: JdbcTemplate;

  constructor(held: DataSource) {
    this.dialect = held.dialect.name;
    this.jdbc = new JdbcTemplate(held);
  }

  quote(name: string): string {
    const quote = this.dialect === 'mysql' ? '`' : '"';
    return quote + name.replaceAll(quote, quote + quote) + quote;
  }

  /** With its schema, so that no `use` or search path of a script's can hide the table. */
  qualify({ schema, name }: TableName): string {
    return `${this.quote(schema)}.${this.quote(name)}`;
  }

  currentSchema(): Promise<string | null> {
    return this.jdbc.queryForObject(CURRENT_SCHEMA[this.dialect]);
  }

  /** Where a name without a schema leads. PostgreSQL searches several. */
  async locate(name: string, otherwise: string): Promise<TableName> {
    if (this.dialect !== 'postgresql') return { schema: otherwise, name };
    const sql =
      'select nspname from pg_class c join pg_namespace n on n.oid = relnamespace where c.oid = to_regclass(?)';
    const [schema = otherwise] = await this.jdbc.queryForList<string>(sql, [this.quote(name)]);
    return { schema, name };
  }

  /** Nothing, where there is no such table. Any other failure must not pass for an empty history. */
  async readTable(table: TableName): Promise<Table | undefined> {
    try {
      const result = await executeStatement(this.jdbc.dataSource, `select * from ${this.qualify(table)}`, [], {
        isProbe: true,
      });
      const columns = result.columns.map(({ name }) => name.toLowerCase());
      return {
        columns,
        rows: result.rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))),
      };
    } catch (cause) {
      if (isMissingTable(cause)) return undefined;
      throw unreadableHistory(table, messageOf(cause), cause);
    }
  }

  async objectsIn(schema: string): Promise<string[]> {
    const names: string[] = [];
    for (const sql of OBJECTS[this.dialect]) names.push(...(await this.jdbc.queryForList<string>(sql, [schema])));
    return names;
  }

  tablesLikeFlywayHistory(schema: string): Promise<string[]> {
    return this.jdbc.queryForList(this.dialect === 'sqlite' ? SQLITE_FLYWAY_LAYOUT : FLYWAY_LAYOUT, [schema]);
  }

  /** Such as MyISAM's, whose changes a rollback leaves. */
  async hasTablesWithoutTransactions(schemas: readonly string[]): Promise<boolean> {
    if (this.dialect !== 'mysql') return false;
    const sql = `select 1 from information_schema.tables t join information_schema.engines e on e.engine = t.engine
      where t.table_schema in (?) and e.transactions = 'NO' limit 1`;
    return (await this.jdbc.query(sql, [schemas])).length > 0;
  }

  async hasSchema(schema: string): Promise<boolean> {
    if (this.dialect === 'sqlite') return true;
    const catalog =
      this.dialect === 'mysql' ? 'information_schema.schemata where schema_name' : 'pg_namespace where nspname';
    return (await this.jdbc.query(`select 1 from ${catalog} = ?`, [schema])).length > 0;
  }
}

export function unreadableHistory({ schema, name }: TableName, reason: string, cause?: unknown): MigrationError {
  return new MigrationError('VERNAL_UNREADABLE_HISTORY', `The history ${schema}.${name} cannot be read: ${reason}`, {
    action:
      'Let this user read and write the table, or correct its name. Without it, applied migrations would run again.',
    cause,
  });
}

/** To a MySQL user with rights on single tables, one that does not exist is "denied" like one that does. */
export function mayBeMissing(unreadable: unknown): boolean {
  const cause = unreadable instanceof MigrationError ? unreadable.cause : undefined;
  return cause instanceof DataAccessError && cause.vendorCode === 'ER_TABLEACCESS_DENIED_ERROR';
}

function isMissingTable(error: unknown): boolean {
  if (!(error instanceof DataAccessError)) return false;
  const codes = ['ER_NO_SUCH_TABLE', 'ER_BAD_DB_ERROR', '42P01', '3F000'];
  return codes.includes(error.vendorCode ?? '') || error.message.startsWith('no such table');
}
