export type DialectName = 'mysql' | 'postgresql' | 'sqlite';

/** Which database is behind a data source. */
export interface Dialect {
  /** MariaDB is `mysql`. */
  readonly name: DialectName;
  /** As JDBC reports it: `MySQL`, `MariaDB` (for a `mariadb:` URL), `PostgreSQL` or `SQLite`. */
  readonly productName: string;
}
