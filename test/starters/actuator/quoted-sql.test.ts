import assert from 'node:assert/strict';
import { JdbcTemplate } from '@vernal/starter-jdbc';
import { SqlMonitorAutoConfiguration } from '@vernal/starter-sql-monitor';
import { onEachDatabase } from '../../support/databases.js';
import { exposing, serve } from './support.js';

// Every secret contains "zq".
const EVERYWHERE = ["select 1 as a -- it's\n, 'zq' as shown", "select 1 /* was 'zq' */ as b"];
const STATEMENTS = {
  sqlite: ["select 'C:\\' a, 'zq' b", "select 1 as [it's], 'zq' b"],
  mysql: ['select "zq" a', "select 'it\\'s zq' b", "select 1 # it's\n, 'zq' c"],
  postgresql: ["select 'C:\\' a, 'zq' b", 'select $$zq$$ c, $t$ $$ zq $t$ d', "select E'it\\'s zq' e"],
};

onEachDatabase('quoted text', (test, database) => {
  for (const merges of [true, false]) {
    test(`is shown by no endpoint, with merge-sql ${merges}`, () => {
      const properties = {
        ...exposing('sql,prometheus'),
        'spring.datasource.url': database.url,
        'spring.datasource.druid.filter.stat.merge-sql': merges,
      };
      return serve({ autoConfigurations: [SqlMonitorAutoConfiguration], properties }, async (get, context) => {
        for (const sql of [...EVERYWHERE, ...STATEMENTS[database.dialect]])
          await context.getBean(JdbcTemplate).query(sql);
        for (const id of ['sql', 'prometheus']) {
          const { text } = await get(`/actuator/${id}`);
          assert.match(text, /as shown/);
          assert.doesNotMatch(text, /zq/);
        }
      });
    });
  }
});
