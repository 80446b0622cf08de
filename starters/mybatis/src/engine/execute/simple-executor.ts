import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { errorAt } from '../model/place.js';
import { intercept } from '../plugin/intercept.js';
import type { BoundSql } from '../script/model/sql-source.js';
import type { Channel } from './channel.js';
import type { Executor } from './executor.js';
import { asList } from './finishers.js';
import { NestedSelects } from './nested-selects.js';
import { type QueryBounds, within } from './row-bounds.js';
import { runSelectKey } from './run-select-key.js';
import { planOf, type StatementPlan } from './statement-plan.js';
import { assertStreamable, streamResults } from './stream-results.js';

/** Runs each statement as it is called. It keeps no state, so one can serve every caller. */
export class SimpleExecutor implements Executor {
  readonly #configuration: MybatisConfiguration;
  readonly #channel: Channel;

  constructor(configuration: MybatisConfiguration, channel: Channel) {
    this.#configuration = configuration;
    this.#channel = channel;
  }

  /** `bound` saves rendering the statement again. */
  query<T>(
    statement: MappedStatement,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    bounds?: QueryBounds,
    bound?: BoundSql,
  ): Promise<T> {
    const plan = planOf(this.#configuration, statement);
    if (this.#configuration.interceptors.length === 0 || bounds?.page === 'count')
      return this.#query(plan, parameter, finish, bounds, bound);
    return this.#query(plan, parameter, asList, bounds, bound).then((results) =>
      this.#pass(statement, parameter, results)
        .then(finish)
        .catch((error: unknown) => Promise.reject(plan.failure(error, 'mapping the results', bound?.sql))),
    );
  }

  cursor(statement: MappedStatement, parameter: unknown): AsyncIterableIterator<unknown> {
    const plan = planOf(this.#configuration, statement);
    assertStreamable(plan);
    return streamResults(plan, this.#channel, plan.bind(parameter), (results) =>
      this.#pass(statement, parameter, results),
    );
  }

  update(statement: MappedStatement, parameter: unknown): Promise<number> {
    const { selectKey } = statement;
    if (!selectKey) return this.#update(this.#channel, statement, parameter);
    // LAST_INSERT_ID() and its like answer for one connection.
    return this.#channel.withConnection(async (connection) => {
      if (selectKey.before) await runSelectKey(this.#configuration, connection, selectKey, parameter);
      const affected = await this.#update(connection, statement, parameter);
      if (!selectKey.before) await runSelectKey(this.#configuration, connection, selectKey, parameter);
      return affected;
    });
  }

  #query<T>(
    plan: StatementPlan,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    bounds: QueryBounds | undefined,
    bound: BoundSql | undefined,
  ): Promise<T> {
    const { results, statement } = plan;
    if (bounds?.page) return this.#page(plan, parameter, finish, bounds.page, bound);
    if (bounds && results.joined && this.#configuration.settings.safeRowBoundsEnabled) {
      const message = `${statement.id} joins its results from several rows, so safeRowBoundsEnabled refuses row bounds.`;
      throw errorAt(statement.place, 'VERNAL_BAD_ROW_BOUNDS', message, 'Limit the parents in the SQL.');
    }
    if (statement.resultMaps.length > 1) {
      return plan.run(this.#channel, bound ?? plan.bind(parameter), 'mapping the results', (first) => {
        const sets = [first, ...first.moreResults];
        const lists = statement.resultMaps.map((map, at) => (sets[at] ? plan.procedure.map(map, sets[at]) : []));
        return finish(lists.map((list) => within(list, bounds)));
      });
    }
    if (results.hasNestedSelects) {
      return new NestedSelects(this.#configuration, this.#channel).run(plan, parameter, finish, bounds);
    }
    return plan.run(this.#channel, bound ?? plan.bind(parameter), 'mapping the results', ({ columns, rows }) =>
      finish(rows.length === 0 ? [] : within(results.open(columns)(rows), bounds)),
    );
  }

  #page<T>(
    plan: StatementPlan,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    page: NonNullable<QueryBounds['page']>,
    bound: BoundSql | undefined,
  ): Promise<T> {
    if (page !== 'count' && plan.results.hasNestedSelects) {
      return new NestedSelects(this.#configuration, this.#channel).run(plan, parameter, finish, { page });
    }
    return plan.runPaged(this.#channel, bound ?? plan.bind(parameter), page).then(({ columns, rows }) => {
      try {
        if (page === 'count') return finish(rows.map(([total]) => Number(total)));
        return finish(rows.length === 0 ? [] : plan.results.open(columns)(rows));
      } catch (error) {
        throw plan.failure(error, 'mapping the results');
      }
    });
  }

  #pass(statement: MappedStatement, parameter: unknown, results: unknown[]): Promise<unknown[]> {
    return intercept(this.#configuration.interceptors, 'results', { statement, parameter }, () => results);
  }

  #update(runner: Channel, statement: MappedStatement, parameter: unknown): Promise<number> {
    const plan = planOf(this.#configuration, statement);
    return plan.run(runner, plan.bind(parameter), 'setting the keys', ({ affected, generatedKeys }) => {
      plan.keys?.writeGenerated(parameter, generatedKeys);
      return affected;
    });
  }
}
