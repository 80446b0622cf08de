import type { TypeReference } from '../model/result-map.js';

/**
 * Converts between a property's values and a column's. Neither method sees `null`. Any object with the two methods will
 * do; extend this class for a handler that is to be found as a bean or in a package.
 *
 * @example
 * const tags: TypeHandler<string[]> = {
 *   toDatabase: (value) => value.join(','),
 *   fromDatabase: (value) => String(value).split(','),
 * };
 * configuration.registerTypeHandler(tags, { name: 'com.example.TagsTypeHandler' });
 */
export abstract class TypeHandler<T = unknown> {
  abstract toDatabase(value: T): unknown;
  abstract fromDatabase(value: unknown): T;
}

/** When a type handler is used. These win over its class's `@MappedTypes` and `@MappedJdbcTypes`. */
export interface TypeHandlerOptions {
  /** Where `typeHandler=` gives this name. The default is the name of the handler's class. */
  readonly name?: string;
  /** For values and properties of this class, and where `javaType` or `resultType` names it. */
  readonly type?: TypeReference;
  /** Where `jdbcType=` gives this name; together with `type`, only where both match. */
  readonly jdbcType?: string;
}
