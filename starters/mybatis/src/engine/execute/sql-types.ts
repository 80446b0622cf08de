import { simpleName } from '@vernal/core/support';
import { SqlParameterValue, type SqlType } from '@vernal/starter-jdbc';
import type { BoundSql, ParameterMapping } from '../script/model/sql-source.js';

const tableOf = (rows: [SqlType, string][]): Map<string, SqlType> =>
  new Map(rows.flatMap(([type, names]) => names.split(' ').map((name) => [name, type] as const)));

const BY_JDBC_TYPE = tableOf([
  ['VARCHAR', 'CHAR VARCHAR LONGVARCHAR NCHAR NVARCHAR LONGNVARCHAR CLOB NCLOB'],
  ['DECIMAL', 'DECIMAL NUMERIC BIGINT INTEGER SMALLINT TINYINT'],
  ['DATE', 'DATE'],
  ['TIME', 'TIME'],
  ['ARRAY', 'ARRAY'],
]);
/** By a Java type's simple name in lower case, which also begins the name of MyBatis's handler for it. */
const BY_JAVA_TYPE = tableOf([
  ['VARCHAR', 'string nstring char character'],
  ['DECIMAL', 'decimal bigdecimal biginteger long int integer short byte'],
  ['DATE', 'localdate dateonly sqldate'],
  ['TIME', 'localtime timeonly sqltime'],
  ['ARRAY', 'array'],
]);

/** The values that mean something else with the type than without it. All others are passed on as they are. */
const IS_CHANGED_BY: Record<SqlType, (value: unknown) => boolean> = {
  VARCHAR: (value) => typeof value !== 'string',
  DECIMAL: (value) => typeof value === 'string' || typeof value === 'object',
  DATE: (value) => typeof value === 'object',
  TIME: (value) => typeof value === 'object',
  ARRAY: Array.isArray,
  JSON: () => true,
};

const declaredTypes = new WeakMap<readonly ParameterMapping[], (SqlType | undefined)[]>();

/** The type that a `#{}` declares. As in MyBatis, its handler comes first, then its `javaType`, then its `jdbcType`. */
export function sqlTypeOf({ typeHandler, javaType, jdbcType }: ParameterMapping): SqlType | undefined {
  const handled = /^(?:org\.apache\.ibatis\.type\.)?(\w+)TypeHandler$/.exec(typeHandler ?? '')?.[1];
  // What a handler of the application's gives need not be of the javaType.
  const name = typeHandler === undefined ? simpleName(javaType?.replace('java.sql.', 'sql') ?? '') : handled;
  return BY_JAVA_TYPE.get(name?.toLowerCase().replace(/^_/, '') ?? '') ?? BY_JDBC_TYPE.get(jdbcType ?? '');
}

/** Gives a rendering's values their declared types, in place. */
export function applySqlTypes({ values, parameters }: BoundSql): void {
  let types = declaredTypes.get(parameters);
  if (!types) declaredTypes.set(parameters, (types = parameters.map(sqlTypeOf)));
  for (let index = 0; index < values.length; index++) {
    const [type, value] = [types[index], values[index]];
    if (!type || value == null || value instanceof SqlParameterValue) continue;
    if (IS_CHANGED_BY[type](value)) values[index] = new SqlParameterValue(type, value);
  }
}

/** As plugins and logs see them. */
export function withoutSqlTypes(values: readonly unknown[]): unknown[] {
  return values.map((value) => (value instanceof SqlParameterValue ? value.value : value));
}

/** Gives their types back to the values that plugins have left in place, counted from either end. */
export function restoreSqlTypes(changed: readonly unknown[], typed: readonly unknown[]): readonly unknown[] {
  if (!typed.some((value) => value instanceof SqlParameterValue)) return changed;
  const plain = withoutSqlTypes(typed);
  const added = changed.length - typed.length;
  return changed.map((value, index) => {
    const source = [index, index - added].find((at) => at in plain && plain[at] === value);
    return source === undefined ? value : typed[source];
  });
}
