import assert from 'node:assert/strict';
import { onEachDatabase, onEachServer } from '../support/databases.js';
import { sql, startShop, storageOf } from './shop.js';

onEachServer('two instances', (test, database) => {
  test('200 concurrent orders for 50 copies sell exactly 50', async () => {
    const { options, url } = storageOf(database);
    const shops = await Promise.all([startShop(options), startShop(options)]);
    try {
      await sql(url, 'update shop_book set stock = 50 where id = 1');
      const answers = await Promise.all(Array.from({ length: 200 }, (_, index) => shops[index % 2].order([1, 1])));
      const count = (wanted) => answers.filter(({ status }) => status === wanted).length;
      assert.deepEqual([count(201), count(409)], [50, 150]);
      assert.deepEqual(await sql(url, 'select stock, (select count(*) from shop_order) from shop_book where id = 1'), [
        [0, 50],
      ]);
    } finally {
      await Promise.all(shops.map((shop) => shop.stop()));
    }
  });
});

onEachDatabase('SIGTERM under load', (test, database) => {
  test('loses no acknowledged order, and leaves none half done', async () => {
    const { options, url } = storageOf(database);
    const shop = await startShop(options);
    await sql(url, 'update shop_book set stock = 100000 where id = 1');
    const acknowledged = [];
    const statuses = new Set();
    let stopped;
    const buy = async () => {
      for (let attempt = 0; attempt < 200; attempt++) {
        const answer = await shop.order([1, 1]).catch(() => undefined);
        if (!answer) return;
        statuses.add(answer.status);
        if (answer.status === 201 && acknowledged.push(answer.body.id) === 100) stopped = shop.stop();
      }
    };
    await Promise.all(Array.from({ length: 20 }, buy));
    const { code, output } = await (stopped ?? shop.stop());

    assert.ok(acknowledged.length > 100, 'orders were in flight when the signal came');
    assert.deepEqual(
      [...statuses].filter((status) => status !== 503),
      [201],
    );
    const stored = (await sql(url, 'select order_id from shop_order_item order by 1')).flat();
    assert.deepEqual(
      stored,
      acknowledged.sort((a, b) => a - b),
    );
    assert.deepEqual(await sql(url, 'select stock from shop_book where id = 1'), [[100000 - stored.length]]);
    assert.doesNotMatch(output, /ERROR/);
    assert.equal(code, 143);
  });
});
