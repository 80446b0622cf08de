import { camelCase } from '@vernal/core/support';
import type { DataSource } from '@vernal/starter-jdbc';

const COLUMNS = 'select table_name, column_name, data_type from information_schema.columns where table_schema = ';
const QUERIES = {
  mysql: `${COLUMNS} database()`,
  postgresql: `${COLUMNS} current_schema()`,
  sqlite: "select t.name, c.name, c.type from sqlite_schema t, pragma_table_info(t.name) c where t.type = 'table'",
};

/** Types by `table.columnName` and by `columnName` alone. They are only a hint, so a failure gives none. */
export async function columnTypes(dataSource: DataSource): Promise<Map<string, Set<string>>> {
  const types = new Map<string, Set<string>>();
  const { rows } = await dataSource.executeAutoCommit(QUERIES[dataSource.dialect.name]).catch(() => ({ rows: [] }));
  for (const [table, column, type] of rows) {
    const name = camelCase(String(column));
    for (const key of [name, `${String(table).toLowerCase()}.${name}`])
      types.set(key, (types.get(key) ?? new Set<string>()).add(String(type)));
  }
  return types;
}
