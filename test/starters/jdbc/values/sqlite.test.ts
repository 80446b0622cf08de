import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';
import { useDatabase } from '../fixture.js';

onEachDatabase(
  'date_class',
  (test, database) => {
    const db = useDatabase(test, database);
    const expires = new Date('2090-01-01T12:00:00Z');

    for (const [query, stored] of [
      ['?date_class=TEXT', "'2090-01-01 12:00:00'"],
      ['?date_class=integer', expires.getTime()],
      ['?date_class=integer&date_precision=seconds', expires.getTime() / 1000],
      ['?date_class=real', "julianday('2090-01-01 12:00:00')"],
    ]) {
      test(`${query} reads, writes and compares alike`, () =>
        db.using({ query }, async (jdbc) => {
          await jdbc.execute(`create table pass (expires timestamp); insert into pass values (${stored})`);
          assert.deepEqual(await jdbc.queryForObject('select expires from pass'), expires);
          await jdbc.update('insert into pass values (?)', [expires]);
          assert.equal(await jdbc.queryForObject('select count(distinct expires) from pass'), 1);
          assert.equal(await jdbc.update('delete from pass where expires < ?', [new Date('2024-01-01')]), 0);
        }));
    }

    test('times that are stored in the other way are warned of, once', () =>
      db.using({}, async (jdbc) => {
        const logs = captureLogs();
        await jdbc.execute('create table pass (expires timestamp); insert into pass values (0), (1000)');
        assert.deepEqual(await jdbc.queryForList('select expires from pass'), [new Date(0), new Date(1000)]);
        assert.equal(logs.length, 1);
        assertIncludes(logs[0], 'expires', 'date_class=integer');
      }));

    test('an unknown class is refused', () =>
      assertFails(() => db.using({ query: '?date_class=long' }, () => {}), 'VERNAL_BAD_URL_OPTION', 'integer'));
  },
  ['sqlite'],
);
