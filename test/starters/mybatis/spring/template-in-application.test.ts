import assert from 'node:assert/strict';
import {
  currentTransaction,
  DataSource,
  DuplicateKeyError,
  JdbcTemplate,
  TransactionTemplate,
} from '@vernal/starter-jdbc';
import { SqlSessionFactory, SqlSessionTemplate } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails } from '../../../support/failures.js';
import { shopProject } from './scan/shop-project.js';

const { run } = await shopProject({
  'src/app.ts': `@SpringBootApplication() export class App {}
    @Repository() export class NoteDao extends SqlSessionDaoSupport {
      constructor(template: SqlSessionTemplate) { super(); this.setSqlSessionTemplate(template); }
      add(id) { return this.getSqlSession().insert('add', id); }
    }`,
  'resources/schema.sql': 'drop table if exists note; create table note (id int primary key);',
  'resources/mapper/Note.xml': `<mapper namespace="notes"><insert id="add">insert into note values (#{id})</insert>
    <select id="all" resultType="map">select id from note order by id</select></mapper>`,
});

onEachDatabase("An application's SqlSessionTemplate", (suite, database) => {
  const test = (title, body) =>
    suite(title, () =>
      run(
        'app',
        (context) =>
          body({
            context,
            template: context.getBean(SqlSessionTemplate),
            batch: new SqlSessionTemplate(context.getBean(SqlSessionFactory), 'BATCH'),
            dataSource: context.getBean(DataSource),
            inTransaction: (work) => context.getBean(TransactionTemplate).execute(work),
            ids: () => context.getBean(JdbcTemplate).queryForList('select id from note order by id'),
          }),
        [`--spring.datasource.url=${database.url}`, '--spring.sql.init.mode=always'],
      ),
    );

  test('has one session for a transaction, and otherwise one for each call', async ({
    context,
    template,
    dataSource,
    inTransaction,
    ids,
  }) => {
    await context.getBean('noteDao').add(1);
    assert.equal(dataSource.poolStats().active, 0);
    assert.deepEqual(await ids(), [1]);
    assert.notEqual(await template.selectOne('all'), await template.selectOne('all'));
    const before = performance.now();
    await inTransaction(async () => {
      await template.selectOne('all');
      await template.selectOne('all');
      const { statementCount, startedAt } = currentTransaction(dataSource);
      assert.equal(statementCount, 1);
      assert.ok(before <= startedAt && startedAt <= performance.now());
    });
  });

  test('is safe to share', async ({ template, inTransaction, ids }) => {
    const add = async (id, status) => {
      await template.insert('add', id);
      if (id % 2) status.setRollbackOnly();
    };
    await Promise.all([1, 2, 3, 4].map((id) => inTransaction((status) => add(id, status))));
    assert.deepEqual(await ids(), [2, 4]);
  });

  test('gives a translated error once the connection is back', async ({ template, batch, dataSource }) => {
    await template.insert('add', 1);
    for (const each of [template, batch]) {
      const seen = await each
        .insert('add', 1)
        .catch((error) => [error instanceof DuplicateKeyError, dataSource.poolStats().active]);
      assert.deepEqual(seen, [true, 0]);
    }
  });

  test('refuses manual control, and a second executor type in a transaction', async ({
    template,
    batch,
    inTransaction,
  }) => {
    for (const name of ['commit', 'rollback', 'close'])
      await assertFails(() => template[name](), 'VERNAL_MANAGED_SESSION', name);
    await inTransaction(async () => {
      await template.insert('add', 1);
      await assert.rejects(async () => batch.insert('add', 2), /BATCH/);
    });
  });

  test('as BATCH, flushes before the commit, and a failure there rolls back', async ({ batch, inTransaction, ids }) => {
    await inTransaction(async () => {
      await batch.insert('add', 1);
      assert.deepEqual(await ids(), []);
    });
    await assert.rejects(
      inTransaction(() => Promise.all([batch.insert('add', 2), batch.insert('add', 1)])),
      DuplicateKeyError,
    );
    assert.deepEqual(await ids(), [1]);
  });
});
