import assert from 'node:assert/strict';
import { createDataSource, JdbcTemplate } from '@vernal/starter-jdbc';
import fc from 'fast-check';
import { onEachDatabase } from '../../support/databases.js';
import { useDatabase } from './fixture.js';

onEachDatabase(
  'bound integers',
  (test, database) => {
    const moment = new Date('2024-07-01T23:30:15.123Z');
    // Each with what the server makes of it as text. The lengths straddle the sizes of a length prefix.
    const other = fc.constantFrom(
      [null, null],
      [true, '1'],
      [0.5, '0.5'],
      [2n ** 63n - 1n, '9223372036854775807'],
      [2n ** 64n, '18446744073709551616'],
      [moment, '2024-07-01 23:30:15.123000'],
      [Buffer.from('bytes'), 'bytes'],
      ...[0, 250, 251, 65_535, 65_536].map((length) => ['x'.repeat(length), 'x'.repeat(length)]),
    );
    const integer = fc.oneof(fc.integer(), fc.maxSafeInteger()).map((value) => [value, String(value)]);

    for (const options of ['', '?useCompression=true']) {
      test(`stay exact among values of every other kind${options}`, async () => {
        const dataSource = await createDataSource({ url: database.url + options });
        const jdbc = new JdbcTemplate(dataSource);
        try {
          const property = fc.asyncProperty(
            fc.array(fc.oneof(integer, other), { minLength: 1, maxLength: 20, size: 'max' }),
            async (pairs) => {
              const sql = `select ${pairs.map((_, at) => `cast(? as char) as c${at}`).join()}`;
              const { rows } = await dataSource.executeAutoCommit(
                sql,
                pairs.map(([value]) => value),
              );
              assert.deepEqual(rows, [pairs.map(([, text]) => text)]);
            },
          );
          await fc.assert(property, { seed: 9, numRuns: 60 });
          const sum = await jdbc.queryForList('select 0.100000000000000000001 + ?', [-3]);
          assert.deepEqual(sum, ['-2.899999999999999999999']);
        } finally {
          await dataSource.close();
        }
      });
    }
  },
  ['mysql'],
);

onEachDatabase(
  'timestamps',
  (test, database) => {
    const db = useDatabase(test, database);

    for (const [text, expected] of [
      ['2024-02-29 23:59:58', '2024-02-29T23:59:58.000Z'],
      ['2024-12-31 01:02:03.5', '2024-12-31T01:02:03.500Z'],
      ['1969-01-01 01:02:03.05', '1969-01-01T01:02:03.050Z'],
      ['2024-01-01 01:02:03.123999', '2024-01-01T01:02:03.123Z'],
      ['0099-01-01 01:02:03', '0099-01-01T01:02:03.000Z'],
      ['12024-01-01 01:02:03', '+012024-01-01T01:02:03.000Z'],
      ['2024-01-01 01:02:03 BC', '-002023-01-01T01:02:03.000Z'],
    ]) {
      test(`reads ${text}`, async () => {
        assert.deepEqual(await db.jdbc.queryForList(`select timestamp '${text}'`), [new Date(expected)]);
      });
    }
  },
  ['postgresql'],
);
