import { type AbstractClass, didYouMean, recordDeclaration } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import type { StatementKind } from '../model/statement-definition.js';
import { type MethodMetadata, methodMetadataOf, recordMapper, type StatementOptions } from './mapper-metadata.js';

/** One text, or several that are joined by spaces. It may be wrapped in `<script>` for dynamic SQL. */
type Sql = string | readonly string[];

interface ForDatabase {
  /** Uses this SQL only with that `databaseId`. Repeat the decorator for each database. */
  readonly databaseId?: string;
}

const OPTION_TYPES: Readonly<Record<keyof StatementOptions, string>> = {
  useGeneratedKeys: 'boolean',
  keyProperty: 'string',
  keyColumn: 'string',
  timeout: 'number',
  fetchSize: 'number',
  useCache: 'boolean',
  flushCache: 'boolean',
  statementType: 'string',
  databaseId: 'string',
};

/**
 * Marks a class whose methods are SQL statements. Each body declares the result with `one`, `many`, `keyed`, `cursor`
 * or `affected`; the SQL is in an annotation, or in the XML file of the same namespace.
 *
 * @param namespace The XML namespace. Default: the one that ends in the class's name.
 * @example
 * @Mapper('com.example.UserMapper')
 * class UserMapper {
 *   @Select('select * from users where id = #{id}')
 *   findById(id: number) { return one(User); }
 * }
 */
export function Mapper(namespace?: string): (type: AbstractClass) => void {
  if (namespace !== undefined && (typeof namespace !== 'string' || namespace.trim() === '')) {
    throw misuse('@Mapper takes a namespace or nothing.', "Write @Mapper() or @Mapper('com.example.UserMapper').");
  }
  return (type) => {
    recordMapper(type, { namespace });
    recordDeclaration(type);
  };
}

/** The SQL of a method that declares `one`, `many`, `keyed` or `cursor`. */
export function Select(sql: Sql, options?: ForDatabase): MethodDecorator {
  return statement('Select', sql, options);
}

/** The SQL of a method that declares `affected()`. See {@link Options} for generated keys. */
export function Insert(sql: Sql, options?: ForDatabase): MethodDecorator {
  return statement('Insert', sql, options);
}

/** The SQL of a method that declares `affected()`. */
export function Update(sql: Sql, options?: ForDatabase): MethodDecorator {
  return statement('Update', sql, options);
}

/** The SQL of a method that declares `affected()`. */
export function Delete(sql: Sql, options?: ForDatabase): MethodDecorator {
  return statement('Delete', sql, options);
}

/**
 * What attributes say of a statement in XML.
 *
 * @example
 * @Options({ useGeneratedKeys: true, keyProperty: 'id' })
 */
export function Options(options: StatementOptions): MethodDecorator {
  return onMethod('Options', (metadata, place) => {
    checkOptions(`@Options on ${place}`, options, OPTION_TYPES);
    metadata.options.unshift(options);
  });
}

/** Marks a mapper's method as ordinary code, which runs on every call and may call the statements. */
export function Default(): MethodDecorator {
  return onMethod('Default', (metadata) => (metadata.isDefault = true));
}

/** Names a parameter for the SQL, in place of its name in the source. A lone object is then read as `#{name.field}`. */
export function Param(name: string): ParameterDecorator {
  return (target, method, position) => {
    const decorator = onMethod('Param', (metadata, place) => {
      if (typeof name !== 'string' || name === '')
        throw misuse(`@Param on ${place} has no name.`, "Write @Param('id').");
      metadata.parameterNames[position] = name;
    });
    decorator(target, method ?? 'constructor', Object.getOwnPropertyDescriptor(target, method ?? '') ?? {});
  };
}

function statement(decorator: string, sql: Sql, options: ForDatabase = {}): MethodDecorator {
  return onMethod(decorator, (metadata, place) => {
    const script: unknown = Array.isArray(sql) ? sql.join(' ') : sql;
    if (typeof script !== 'string' || script.trim() === '') {
      throw misuse(
        `@${decorator} on ${place} has no SQL.`,
        'Pass the SQL, or remove the decorator and write it in XML.',
      );
    }
    checkOptions(`@${decorator} on ${place}`, options, { databaseId: 'string' });
    metadata.statements.unshift({
      kind: decorator.toLowerCase() as StatementKind,
      script,
      databaseId: options.databaseId,
    });
  });
}

function onMethod(decorator: string, record: (metadata: MethodMetadata, place: string) => void): MethodDecorator {
  return (target, name, descriptor) => {
    if (typeof name === 'object') {
      throw misuse(
        `@${decorator} is compiled as a standard decorator.`,
        'Set "experimentalDecorators": true in tsconfig.json.',
      );
    }
    const place = `${typeof target === 'function' ? target.name : target.constructor.name}.${String(name)}`;
    if (typeof target === 'function' || typeof name !== 'string' || typeof descriptor?.value !== 'function') {
      throw misuse(
        `@${decorator} is on ${place}, which is not an instance method.`,
        'Move it to a method of the mapper.',
      );
    }
    record(methodMetadataOf(target, name), place);
  };
}

function checkOptions(subject: string, options: object, types: Readonly<Record<string, string>>): void {
  const known = Object.keys(types);
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!known.includes(name)) {
      throw misuse(`${subject} has no option '${name}'.${didYouMean(name, known)}`, `Use one of: ${known.join(', ')}.`);
    }
    if (value !== undefined && typeof value !== types[name]) {
      throw misuse(`${subject}: ${name} is not a ${types[name]}.`, `Give ${name} a ${types[name]}.`);
    }
  }
}

function misuse(message: string, action: string): MybatisError {
  return new MybatisError('VERNAL_INVALID_MAPPER_DECORATOR', message, { action });
}
