import { type AbstractClass, defineAnnotation, didYouMean } from '@vernal/core/support';
import { JDBC_TYPES } from '../script/model/jdbc-types.js';
import { MybatisError } from '../model/mybatis-error.js';
import type { TypeReference } from '../model/result-map.js';

interface TypeMetadata {
  readonly alias?: string;
  readonly types?: readonly TypeReference[];
  readonly jdbcTypes?: readonly string[];
}

const aliasOf = defineAnnotation<string>('Alias', { on: ['class'] });
const typesOf = defineAnnotation<readonly TypeReference[]>('MappedTypes', { on: ['class'] });
const jdbcTypesOf = defineAnnotation<readonly string[]>('MappedJdbcTypes', { on: ['class'] });

/** What the decorators say of this very class. */
export function typeMetadataOf(type: object): TypeMetadata {
  const owner = type as AbstractClass;
  return {
    alias: aliasOf.valuesOn(owner)[0],
    types: typesOf.valuesOn(owner)[0],
    jdbcTypes: jdbcTypesOf.valuesOn(owner)[0],
  };
}

/**
 * A name by which XML can refer to a class, once the class is registered or a mapper returns it.
 *
 * @example
 * @Alias('writer')
 * class Author {}
 */
export function Alias(alias: string): (type: AbstractClass<unknown>) => void {
  if (typeof alias !== 'string' || alias === '') throw misuse('@Alias has no name.', "Write @Alias('author').");
  return aliasOf(alias);
}

/** The types that a type handler's class is for: classes, enums, or names as XML writes them. */
export function MappedTypes(...types: TypeReference[]): (type: AbstractClass<unknown>) => void {
  if (types.length === 0 || types.some((type) => !type)) {
    throw misuse('@MappedTypes lacks a type.', 'Write @MappedTypes(Money), and check for a cycle of imports.');
  }
  return typesOf(types);
}

/** The JDBC types, such as `'VARCHAR'`, that a type handler's class is for. */
export function MappedJdbcTypes(...jdbcTypes: string[]): (type: AbstractClass<unknown>) => void {
  for (const name of jdbcTypes.length > 0 ? jdbcTypes : ['']) {
    if ([...JDBC_TYPES].includes(name)) continue;
    const message = `@MappedJdbcTypes: '${name}' is no JDBC type.${didYouMean(String(name), JDBC_TYPES)}`;
    throw misuse(message, "Write @MappedJdbcTypes('VARCHAR').");
  }
  return jdbcTypesOf(jdbcTypes);
}

function misuse(message: string, action: string): MybatisError {
  return new MybatisError('VERNAL_INVALID_MAPPER_DECORATOR', message, { action });
}
