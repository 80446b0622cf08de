import type { StatementRunner } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement, SelectKey } from '../model/mapped-statement.js';
import type { Channel } from './channel.js';
import type { Executor } from './executor.js';
import { NestedSelects } from './nested-selects.js';
import { type RowBounds, within } from './row-bounds.js';
import { planOf } from './statement-plan.js';
import { assertStreamable, streamResults } from './stream-results.js';

/** Runs each statement as it is called. It keeps no state, so one can serve every caller. */
export class SimpleExecutor implements Executor {
  readonly #configuration: MybatisConfiguration;
  readonly #channel: Channel;

  constructor(configuration: MybatisConfiguration, channel: Channel) {
    this.#configuration = configuration;
    this.#channel = channel;
  }

  query<T>(
    statement: MappedStatement,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    bounds?: RowBounds,
  ): Promise<T> {
    const plan = planOf(this.#configuration, statement);
    const { results } = plan;
    if (results.hasNestedSelects) {
      return new NestedSelects(this.#configuration, this.#channel).run(plan, parameter, finish, bounds);
    }
    return plan.run(this.#channel, plan.bind(parameter), 'mapping the results', ({ columns, rows }) =>
      finish(rows.length === 0 ? [] : within(results.open(columns)(rows), bounds)),
    );
  }

  cursor(statement: MappedStatement, parameter: unknown): AsyncIterableIterator<unknown> {
    const plan = planOf(this.#configuration, statement);
    assertStreamable(plan);
    const bound = plan.bind(parameter);
    plan.logStart(bound);
    return streamResults(plan, bound, this.#channel.stream(bound.sql, bound.values, plan.streamOptions));
  }

  update(statement: MappedStatement, parameter: unknown): Promise<number> {
    const { selectKey } = statement;
    if (!selectKey) return this.#update(this.#channel, statement, parameter);
    // LAST_INSERT_ID() and its like answer for one connection.
    return this.#channel.withConnection(async (connection) => {
      if (selectKey.before) await this.#selectKey(connection, selectKey, parameter);
      const affected = await this.#update(connection, statement, parameter);
      if (!selectKey.before) await this.#selectKey(connection, selectKey, parameter);
      return affected;
    });
  }

  #update(runner: StatementRunner, statement: MappedStatement, parameter: unknown): Promise<number> {
    const plan = planOf(this.#configuration, statement);
    return plan.run(runner, plan.bind(parameter), 'setting the keys', ({ affected, generatedKeys }) => {
      plan.keys?.writeGenerated(parameter, generatedKeys);
      return affected;
    });
  }

  async #selectKey(runner: StatementRunner, { statement }: SelectKey, parameter: unknown): Promise<void> {
    const plan = planOf(this.#configuration, statement);
    const { keys } = plan;
    if (!keys) return;
    await plan.run(runner, plan.bind(parameter), 'setting the keys', (result) => keys.writeSelected(parameter, result));
  }
}
