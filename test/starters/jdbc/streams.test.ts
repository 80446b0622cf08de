import assert from 'node:assert/strict';
import { streamStatement } from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails } from '../../support/failures.js';
import { useDatabase } from './fixture.js';

onEachDatabase('streams', (test, database) => {
  const db = useDatabase(test, database, { maximumPoolSize: 2 });
  const stream = (sql, values, fetchSize = 10) => streamStatement(db.dataSource, sql, values, { fetchSize });
  const numbers = Array.from({ length: 100 }, (_, n) => n);
  // Without the hint, MySQL writes a hash join to disk before it gives a row.
  const ENDLESS = 'select /*+ no_bnl() */ a.n from seq a, seq b, seq c, seq d, seq e';

  test.before(async () => {
    await db.jdbc.update('create table seq (n int)');
    await db.jdbc.update(`insert into seq values ${numbers.map((n) => `(${n})`)}`);
  });

  test('yields batches that share their columns', async () => {
    const batches = [];
    for await (const batch of stream('select n from seq where n < ? order by n', [25])) batches.push(batch);
    assert.deepEqual(
      batches.map(({ rows }) => rows.length),
      [10, 10, 5],
    );
    assert.deepEqual(
      batches.flatMap(({ rows }) => rows.flat()),
      numbers.slice(0, 25),
    );
    assert.equal(batches[0].columns, batches[2].columns);
    for await (const batch of stream('select n from seq where n < 0')) assert.fail(String(batch));
  });

  test('reads ten billion rows only as they are asked for, and frees the connection when left', async () => {
    for (let round = 0; round < 3; round++) {
      for await (const row of db.jdbc.queryForStream(ENDLESS)) {
        assert.equal(typeof row.n, 'number');
        break;
      }
    }
    assert.deepEqual(await Promise.all([db.names(), db.names()]), [[], []]);
  });

  test('leaving one does not harm its transaction', async () => {
    await db.within({}, async () => {
      await db.add('a');
      for await (const batch of stream(ENDLESS)) if (batch) break;
      await db.add('b');
    });
    assert.deepEqual(await db.names(), ['a', 'b']);
  });

  for (const propagation of ['REQUIRED', 'NEVER']) {
    test(`the loop may run statements under ${propagation}`, async () => {
      await db.within({ propagation }, async () => {
        for await (const { rows } of stream('select n from seq order by n', [], 40)) await db.add(`n${rows[0][0]}`);
      });
      assert.deepEqual(await db.names(), ['n0', 'n40', 'n80']);
    });
  }

  test('a failure is translated', () =>
    assertFails(() => stream('select * from absent').next(), 'VERNAL_BAD_SQL_GRAMMAR'));

  test('one that outlives its transaction fails', async () => {
    const batches = await db.within({}, async () => {
      const opened = stream('select n from seq');
      await opened.next();
      return opened;
    });
    await assertFails(() => batches.next(), 'VERNAL_TRANSACTION_ENDED');
    assert.equal(db.dataSource.poolStats().active, 0);
  });
});
