import assert from 'node:assert/strict';
import { onEachDatabase } from '../support/databases.js';
import { storageOf, withShop } from './shop.js';

onEachDatabase('the demo', (test, database) => {
  test('searches, orders, rolls back and keeps its data, with only the URL changed', async () => {
    const { options } = storageOf(database);
    const placed = await withShop(options, async (shop) => {
      const titles = async (query) => (await shop.get(`/api/books?${query}`)).content.map(({ title }) => title);
      assert.deepEqual(await titles('q=AUSTEN'), ['Emma', 'Persuasion', 'Pride and Prejudice']);
      assert.deepEqual(await titles('genre=Poetry&sort=priceCents,desc'), [
        'Leaves of Grass',
        'Songs of Innocence',
        'Goblin Market',
      ]);
      assert.deepEqual(await titles('q=%25'), []);
      assert.equal((await titles('page=2')).length, 4);

      const { status, body } = await shop.order([1, 2], [3, 1]);
      assert.deepEqual([status, body.totalCents], [201, 2 * 899 + 849]);
      const refused = await shop.order([1, 1], [2, 99]);
      assert.deepEqual(
        [refused.status, refused.body.detail],
        [409, 'We have only 3 of Persuasion, so nothing was ordered.'],
      );
      assert.equal((await shop.order([1, 0])).status, 400);
      assert.equal((await shop.order([999, 1])).status, 404);
      assert.equal((await shop.get('/api/books/99999999999')).status, 400);
      assert.equal((await shop.get('/api/books?sort=password')).status, 400);
      assert.doesNotMatch(shop.output(), /WARN|ERROR/);
      return body;
    });
    await withShop(options, async (shop) => {
      assert.equal((await shop.get('/api/books/1')).stock, 10);
      assert.deepEqual(await shop.get(`/api/orders/${placed.id}`), placed);
      assert.deepEqual((await shop.get('/api/orders')).content, [placed]);
    });
  });

  if (database.dialect === 'sqlite') return;
  test('has a profile for the server', async () => {
    const profile = database.dialect === 'mysql' ? 'mariadb' : 'postgresql';
    await withShop({ ...storageOf(database).options, args: [`--spring.profiles.active=${profile}`] }, async (shop) => {
      const { propertySources } = await shop.get('/actuator/env/spring.datasource.url');
      assert.ok(propertySources.some(({ property }) => property?.value.startsWith(`jdbc:${profile}://`)));
      assert.equal((await shop.get('/actuator/health')).status, 'UP');
    });
  });
});
