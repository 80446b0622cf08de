import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { intercept } from '../plugin/intercept.js';
import type { Executor } from './executor.js';
import { asList } from './finishers.js';
import { statementFailure } from './statement-failure.js';

/** Passes calls through the plugins' `query` and `update`. */
export function withPlugins({ interceptors }: MybatisConfiguration, executor: Executor): Executor {
  if (interceptors.length === 0) return executor;
  return {
    async query(statement, parameter, finish, bounds) {
      let total: unknown[] | undefined;
      const results = await intercept(interceptors, 'query', { statement, parameter, bounds }, async (call) => {
        const found = await executor.query(call.statement, call.parameter, asList, bounds?.page ? bounds : call.bounds);
        if (bounds?.page !== 'count') return found;
        // A plugin expects the statement's results, which a total is not.
        total = found;
        return [];
      });
      try {
        return finish(total ?? results);
      } catch (error) {
        throw statementFailure(error, statement, 'mapping the results');
      }
    },
    cursor: (statement, parameter) => executor.cursor(statement, parameter),
    update: (statement, parameter) =>
      intercept(interceptors, 'update', { statement, parameter }, (call) =>
        executor.update(call.statement, call.parameter),
      ),
  };
}
