import { type AbstractClass, didYouMean, recordDeclaration } from '@vernal/core/support';
import { JDBC_TYPES } from '../script/model/jdbc-types.js';
import { MybatisError } from '../model/mybatis-error.js';
import type { TypeReference } from '../model/result-map.js';

interface TypeMetadata {
  readonly alias?: string;
  readonly types?: readonly TypeReference[];
  readonly jdbcTypes?: readonly string[];
}

const declared = new WeakMap<object, TypeMetadata>();

/** What the decorators say of this very class. */
export function typeMetadataOf(type: object): TypeMetadata {
  return declared.get(type) ?? {};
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
  return recording({ alias });
}

/** The types that a type handler's class is for: classes, enums, or names as XML writes them. */
export function MappedTypes(...types: TypeReference[]): (type: AbstractClass<unknown>) => void {
  if (types.length === 0 || types.some((type) => !type)) {
    throw misuse('@MappedTypes lacks a type.', 'Write @MappedTypes(Money), and check for a cycle of imports.');
  }
  return recording({ types });
}

/** The JDBC types, such as `'VARCHAR'`, that a type handler's class is for. */
export function MappedJdbcTypes(...jdbcTypes: string[]): (type: AbstractClass<unknown>) => void {
  for (const name of jdbcTypes.length > 0 ? jdbcTypes : ['']) {
    if ([...JDBC_TYPES].includes(name)) continue;
    const message = `@MappedJdbcTypes: '${name}' is no JDBC type.${didYouMean(String(name), JDBC_TYPES)}`;
    throw misuse(message, "Write @MappedJdbcTypes('VARCHAR').");
  }
  return recording({ jdbcTypes });
}

function recording(metadata: TypeMetadata): (type: AbstractClass<unknown>) => void {
  return (type) => {
    declared.set(type, { ...declared.get(type), ...metadata });
    recordDeclaration(type as AbstractClass);
  };
}

function misuse(message: string, action: string): MybatisError {
  return new MybatisError('VERNAL_INVALID_MAPPER_DECORATOR', message, { action });
}
