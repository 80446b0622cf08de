import { simpleName } from '@vernal/core/support';

function table(rows: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(rows).flatMap(([type, names]) => names.split(' ').map((name) => [name, type])));
}

const JAVA = table({
  string: 'string char character charsequence uuid decimal bigdecimal localdate localtime offsettime time yearmonth',
  number: 'byte short int integer long year float double number',
  bigint: 'biginteger',
  boolean: 'boolean',
  Date: 'date timestamp instant localdatetime offsetdatetime zoneddatetime calendar',
  Buffer: 'byte[] blob',
  unknown: 'object serializable',
  map: 'map hashmap linkedhashmap treemap concurrenthashmap sortedmap',
  list: 'list arraylist linkedlist collection iterable iterator',
  set: 'set hashset linkedhashset treeset sortedset',
});

const JDBC = table({
  string: 'char varchar longvarchar nchar nvarchar longnvarchar clob nclob decimal numeric date time',
  number: 'tinyint smallint integer bigint float real double',
  boolean: 'bit boolean',
  Date: 'timestamp timestamp_with_timezone datetimeoffset',
  Buffer: 'binary varbinary longvarbinary blob',
});

/** The type for one of Java's own, or for MyBatis's alias of it. A container gives `map`, `list` or `set`. */
export function builtInType(javaName: string): string | undefined {
  const name = javaName.toLowerCase().replace(/^(java\.([a-z]+\.)+|_)/, '');
  return JAVA.get(name) ?? (name.endsWith('[]') ? 'list' : undefined);
}

export const isContainer = (type: string | undefined): boolean => type === 'map' || type === 'list' || type === 'set';

/** As `builtInType`, for the types that one column holds. */
export function scalarType(javaName: string | undefined): string | undefined {
  const type = builtInType(javaName ?? '');
  return isContainer(type) ? undefined : type;
}

const EXACT = table({ Integer: 'byte short int integer long year', Decimal: 'bigdecimal decimal numeric' });

/** For a Java or JDBC type that TypeScript's `number` or `string` says too little about. */
export const exactType = (name: string | undefined): 'Integer' | 'Decimal' | undefined =>
  EXACT.get(simpleName(name ?? '').toLowerCase()) as 'Integer' | 'Decimal' | undefined;

/** What a data source reads from a column of this JDBC type. */
export const columnType = (jdbcType: string | undefined): string | undefined => JDBC.get(jdbcType?.toLowerCase() ?? '');
