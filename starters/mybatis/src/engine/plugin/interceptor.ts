import type { ExecuteOptions, StatementResult, StreamOptions } from '@vernal/starter-jdbc';
import type { MappedStatement } from '../model/mapped-statement.js';

/** A call on its way through the plugins. `proceed` passes it on, with any of its `Changeable` parts replaced. */
export type Invocation<Changeable, Result> = Readonly<Changeable> & {
  readonly statement: MappedStatement;
  /** What the caller passed. */
  readonly parameter: unknown;
  proceed(changes?: Partial<Changeable>): Promise<Result>;
};

export type QueryInvocation = Invocation<
  {
    statement: MappedStatement;
    parameter: unknown;
    bounds: { readonly offset?: number; readonly limit?: number } | undefined;
  },
  unknown[]
>;

export type UpdateInvocation = Invocation<{ statement: MappedStatement; parameter: unknown }, number>;

export type StatementInvocation = Invocation<
  { sql: string; values: readonly unknown[]; options: ExecuteOptions & StreamOptions },
  StatementResult
> & {
  /** For a cursor or a batch: the SQL runs later, and `proceed` gives an empty result. */
  readonly deferred: boolean;
  /** Runs other SQL, such as a count, in the same transaction. No plugin sees it. */
  execute(sql: string, values?: readonly unknown[]): Promise<StatementResult>;
};

export type ParametersInvocation = Invocation<{ values: readonly unknown[] }, readonly unknown[]>;

export type ResultsInvocation = Invocation<object, unknown[]>;

/**
 * A plugin. Its methods are listed from the outermost in; of several plugins, the last added is called first. Any
 * object with some of them will do; extend this class for a plugin that is to be found as a bean.
 *
 * @example
 * configuration.addInterceptor({
 *   statement: ({ sql, statement, proceed }) => proceed({ sql: `${sql} -- ${statement.id}` }),
 * });
 */
export abstract class Interceptor {
  /** Takes the `<property>` elements of its `<plugin>`. */
  setProperties?(properties: Readonly<Record<string, string>>): void;
  /** Around a select, outside the caches. */
  query?(invocation: QueryInvocation): unknown[] | Promise<unknown[]>;
  /** Around an insert, an update or a delete. */
  update?(invocation: UpdateInvocation): number | Promise<number>;
  /** Around all SQL, that of nested selects, `<selectKey>`, cursors and batches included. */
  statement?(invocation: StatementInvocation): StatementResult | Promise<StatementResult>;
  /** Around the values for the placeholders, which have been through their type handlers. */
  parameters?(invocation: ParametersInvocation): readonly unknown[] | Promise<readonly unknown[]>;
  /** Around a select's mapped results, or each batch of a cursor's. */
  results?(invocation: ResultsInvocation): unknown[] | Promise<unknown[]>;
  /**
   * What else the work of `statement`, `parameters` and `results` depends on: a tenant's id, or `''` for nothing.
   * Where a plugin has one of those three and this gives no text, the select is not cached.
   */
  cacheKey?(statement: MappedStatement, parameter: unknown): string | undefined;
}
