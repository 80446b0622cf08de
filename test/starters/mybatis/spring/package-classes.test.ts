import assert from 'node:assert/strict';
import { SqlSessionTemplate } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { mapperXml, mybatisApplication, select } from '../applications.js';

test("a full name finds the class in its package's folder, and no column is lost", async () => {
  const sql = "select 'kim' as name, 3 as extra";
  const { run, load } = await mybatisApplication({
    'src/depot/model/types.ts': "export class Keeper { name = ''; onDuty = false; }",
    'resources/mapper/Depot.xml': mapperXml(
      'depot',
      select('near', sql, 'resultType="depot.model.Keeper"') + select('far', sql, 'resultType="other.Keeper"'),
    ),
  });
  const { Keeper } = await load('depot/model/types');
  await run({}, async (context) => {
    const session = context.getBean(SqlSessionTemplate);
    const keeper = await session.selectOne('depot.near');
    assert.ok(keeper instanceof Keeper);
    assert.deepEqual({ ...keeper }, { name: 'kim', onDuty: false, extra: 3 });
    assert.deepEqual(await session.selectOne('depot.far'), { name: 'kim', extra: 3 });
  });
});

test.run();
