import type { AbstractClass } from '@vernal/core/support';
import type { TypeReference } from '../../model/result-map.js';
import type { StatementKind } from '../../model/statement-definition.js';
import type { LanguageReference } from '../../script/model/language-driver.js';
import { checkTypedOptions, misuse, onMethod } from './decorator-checks.js';
import {
  MapperClass,
  MethodLanguage,
  MethodOptions,
  MethodSelectKey,
  MethodStatement,
  OrdinaryCode,
  ownValues,
  ParameterName,
  type StatementOptions,
} from './mapper-metadata.js';

/** One text, or several that are joined by spaces. It may be wrapped in `<script>` for dynamic SQL. */
type Sql = string | readonly string[];

interface ForDatabase {
  /** Uses this SQL only with that `databaseId`. Repeat the decorator for each database. */
  readonly databaseId?: string;
}

interface SelectOptions extends ForDatabase {
  /** The select writes, as `insert … returning` does, so it flushes the caches. */
  readonly affectData?: boolean;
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
  resultSets: 'string',
  resultOrdered: 'boolean',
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
  return (type) => MapperClass({ namespace })(type);
}

/** The SQL of a method that declares `one`, `many`, `keyed` or `cursor`. */
export function Select(sql: Sql, options?: SelectOptions): MethodDecorator {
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
  return onMethod('Options', MethodOptions, ({ place }) => {
    checkTypedOptions(`@Options on ${place}`, options, OPTION_TYPES);
    return options;
  });
}

/** What `<selectKey>` says in XML. */
export interface SelectKeyOptions extends ForDatabase {
  readonly statement: Sql;
  readonly keyProperty: string;
  readonly keyColumn?: string;
  /** Runs it before the method's statement. Default: after. */
  readonly before?: boolean;
  readonly resultType?: TypeReference;
}

/**
 * A query whose row is written into the parameter, on the connection of the method's statement.
 *
 * @example
 * @SelectKey({ statement: "select nextval('book_id')", keyProperty: 'id', before: true, resultType: Number })
 */
export function SelectKey(options: SelectKeyOptions): MethodDecorator {
  return onMethod('SelectKey', MethodSelectKey, ({ place }) => {
    const types = {
      statement: 'string or list',
      keyProperty: 'string',
      keyColumn: 'string',
      before: 'boolean',
      resultType: 'string or function or object',
      databaseId: 'string',
    };
    checkTypedOptions(`@SelectKey on ${place}`, options, types, ['statement', 'keyProperty']);
    const { statement: sql, ...rest } = options;
    return { ...rest, script: [sql].flat().join(' ') };
  });
}

/** The language driver of a method's annotated SQL, as `lang` is in XML. */
export function Lang(driver: LanguageReference): MethodDecorator {
  return onMethod('Lang', MethodLanguage, ({ place, owner, name }) => {
    if (!driver) throw misuse(`@Lang on ${place} names no driver.`, 'Pass one, and check for a cycle of imports.');
    if (ownValues(MethodLanguage, owner, name).length > 0)
      throw misuse(`${place} has @Lang twice.`, 'Keep one of the two.');
    return driver;
  });
}

/** Marks a mapper's method as ordinary code, which runs on every call and may call the statements. */
export function Default(): MethodDecorator {
  return onMethod('Default', OrdinaryCode, () => 'default' as const);
}

/** Names a parameter for the SQL, in place of its name in the source. A lone object is then read as `#{name.field}`. */
export function Param(name: string): ParameterDecorator {
  return (target, method, position) => {
    const decorator = onMethod('Param', ParameterName, ({ place }) => {
      if (typeof name !== 'string' || name === '')
        throw misuse(`@Param on ${place} has no name.`, "Write @Param('id').");
      return { position, name };
    });
    decorator(target, method ?? 'constructor', Object.getOwnPropertyDescriptor(target, method ?? '') ?? {});
  };
}

function statement(decorator: string, sql: Sql, options: SelectOptions = {}): MethodDecorator {
  return onMethod(decorator, MethodStatement, ({ place }) => {
    const script: unknown = Array.isArray(sql) ? sql.join(' ') : sql;
    if (typeof script !== 'string' || script.trim() === '') {
      throw misuse(
        `@${decorator} on ${place} has no SQL.`,
        'Pass the SQL, or remove the decorator and write it in XML.',
      );
    }
    checkTypedOptions(`@${decorator} on ${place}`, options, {
      databaseId: 'string',
      ...(decorator === 'Select' && { affectData: 'boolean' }),
    });
    return {
      kind: decorator.toLowerCase() as StatementKind,
      script,
      databaseId: options.databaseId,
      affectData: options.affectData,
    };
  });
}
