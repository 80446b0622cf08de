import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createKnex } from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../../support/databases.js';
import { assertIncludes } from '../../../support/failures.js';
import { CHECKOUT } from '../../../support/projects.js';
import { withEmptyDatabase } from './fixture.js';

const read = (file) => fs.readFileSync(path.join(CHECKOUT, file), 'utf8');
const DEMO = {
  'package.json': '{ "type": "module" }',
  'V1__create_tables.js': read('demo-app/resources/db/migration/V1__create_tables.js'),
  'V2__stock_the_shelves.sql': read('demo-app/resources/db/migration/V2__stock_the_shelves.sql'),
};
const SETTINGS = { knex: { migrations: { 'table-name': 'shop_migrations' } } };

onEachDatabase("The demo's database of version 0.1.0", (suite, database) => {
  const test = withEmptyDatabase(suite, database);
  const dump = path.join(CHECKOUT, `test/starters/jdbc/migration/released/${database.dialect}.sql`);

  test('opens unchanged, takes checksums on, and stays readable by knex', async (db) => {
    await db.start({}, { sql: { init: { mode: 'always', 'schema-locations': `file:${dump}` } } });
    const stored = () => Promise.all(['shop_migrations', 'shop_book'].map((t) => db.jdbc.query(`select * from ${t}`)));
    const before = await stored();
    assert.equal(before[1].length, 20);

    assert.doesNotMatch(await db.start(DEMO, SETTINGS), /WARN|Applied/);
    assert.deepEqual(await stored(), before);

    const later = { ...DEMO, 'V3__sale.sql': 'update shop_book set stock = 1;', 'R__view.sql': 'select 1;' };
    const edited = await db.start({ ...later, 'V2__stock_the_shelves.sql': 'select 1;' }, SETTINGS);
    assertIncludes(edited, 'V2__stock_the_shelves.sql has been edited', 'Applied db/migration/V3__sale.sql');

    const names = ['V1__create_tables.js', 'V2__stock_the_shelves.sql', 'V3__sale.sql'];
    const migrationSource = {
      getMigrations: async () => [...names, 'V4__next.js'],
      getMigrationName: (name) => name,
      getMigration: async () => ({ up: async () => {}, down: async () => {} }),
    };
    const { migrate } = createKnex(db.jdbc.dataSource);
    assert.deepEqual(await migrate.latest({ tableName: 'shop_migrations', migrationSource }), [3, ['V4__next.js']]);
  });
});
