import assert from 'node:assert/strict';
import { DataSourceTransactionManager, TransactionTemplate } from '@vernal/starter-jdbc';
import {
  affected,
  many,
  Mapper,
  MapperFactoryBean,
  SqlSessionFactoryBean,
  SqlSessionTemplate,
} from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails } from '../../../support/failures.js';
import { configure, useLibrary } from '../support.js';

@Mapper('t')
class NoteMapper {
  add(body) {
    return affected();
  }

  bodies() {
    return many(String);
  }
}

const configuration = configure(`<insert id="add">insert into note (body) values (#{body})</insert>
  <select id="bodies">select body from note order by body</select>`);

onEachDatabase('SqlSessionTemplate', (test, database) => {
  const library = useLibrary(test, database);
  const template = () => new SqlSessionTemplate(library.factory(configuration));

  test('callers that share it each keep to their own transaction', async () => {
    const notes = template().getMapper(NoteMapper);
    const transactions = new TransactionTemplate(new DataSourceTransactionManager(library.dataSource));
    const add = (body, keep) =>
      transactions.execute(async (status) => {
        await notes.add(body);
        assert.ok((await notes.bodies()).includes(body));
        if (!keep) status.setRollbackOnly();
      });
    await Promise.all([add('a', true), add('b', false), notes.add('c'), add('d', false)]);
    assert.deepEqual(await notes.bodies(), ['a', 'c']);
    await library.assertAllReleased();
  });

  test('a cursor that is left early frees its connection', async () => {
    const shared = template();
    await shared.insert('t.add', 'a');
    await shared.insert('t.add', 'b');
    for await (const row of shared.selectCursor('t.bodies')) {
      assert.deepEqual(row, { body: 'a' });
      break;
    }
    await library.assertAllReleased();
  });

  test('refuses to be committed, rolled back or closed', async () => {
    for (const operation of ['commit', 'rollback', 'close']) {
      await assertFails(() => template()[operation](), 'VERNAL_MANAGED_SESSION', operation);
    }
  });

  test('the factory beans work without a container, and name what they lack', async () => {
    const sqlSessionFactory = new SqlSessionFactoryBean({ dataSource: library.dataSource, configuration }).getObject();
    assert.equal(
      await new MapperFactoryBean({ mapperInterface: NoteMapper, sqlSessionFactory }).getObject().add('a'),
      1,
    );
    await assertFails(() => new SqlSessionFactoryBean().getObject(), 'VERNAL_MYBATIS_MISSING_PROPERTY', 'dataSource');
  });
});
