import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { onEachServer } from '../../support/databases.js';
import { assertFails } from '../../support/failures.js';
import { useDatabase, withProperties } from './fixture.js';
import { startRelay } from './relay.js';

onEachServer('socketTimeout', (test, database) => {
  const db = useDatabase(test, database);
  const mysql = database.dialect === 'mysql';
  const millis = mysql ? 400 : 1000;
  const query = `?sslMode=${mysql ? 'PREFERRED' : 'prefer'}&socketTimeout=${mysql ? millis : millis / 1000}`;
  const isCut = (act) => assertFails(act, 'VERNAL_CONNECTION_LOST', `${millis} ms (socketTimeout)`);

  test('cuts a connection whose server is silent, and the pool goes on', () =>
    db.using({ query }, async (jdbc) => {
      const started = performance.now();
      await isCut(() => jdbc.execute(db.sleep, [4]));
      assert.ok(performance.now() - started >= millis - 20);
      assert.equal(await jdbc.queryForObject('select 1'), 1);
    }));

  test('cuts one that falls silent in the middle of an answer', async () => {
    const relay = await startRelay(database.url);
    await db
      .using({ url: relay.url + query }, async (jdbc) => {
        relay.passOnly(20_000);
        await isCut(() => jdbc.execute("select repeat('x', 100000)"));
      })
      .finally(relay.close);
  });

  test('spares an idle transaction and a stream that waits for its reader', () =>
    db.using({ query }, async (_, dataSource) => {
      const digits = '(select 1 as n union select 2 union select 3 union select 4)';
      const connection = await dataSource.getConnection();
      try {
        await connection.begin();
        await sleep(millis * 1.5);
        let count = 0;
        const sql = `select repeat('x', 100000) from ${digits} a, ${digits} b, ${digits} c`;
        for await (const { rows } of connection.stream(sql, [], { fetchSize: 2 })) {
          if (count === 0) await sleep(millis * 2);
          count += rows.length;
        }
        assert.equal(count, 64);
        await connection.commit();
      } finally {
        connection.release();
      }
    }));

  test("Druid's key is in milliseconds everywhere", () =>
    withProperties({ url: database.url, druid: { socketTimeout: millis } }, (jdbc) =>
      isCut(() => jdbc.execute(db.sleep, [4])),
    ));
});
