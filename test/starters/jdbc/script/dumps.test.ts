import assert from 'node:assert/strict';
import fs from 'node:fs';
import { onEachDatabase } from '../../../support/databases.js';
import { captureLogs } from '../../../support/logs.js';
import { CHECKOUT } from '../../../support/projects.js';
import { emptyDatabase, inEmptyDatabase, runApplication, SCHEMA, V1, V2 } from './application.js';
import { dumpToolOf } from './dump-tools.js';
import { allRows, withDriver } from './plain-driver.js';

captureLogs();
const fixture = (name) => fs.readFileSync(`${CHECKOUT}/test/starters/jdbc/script/dumps/${name}.sql`, 'utf8');

const TEXTS = [
  null,
  '',
  `it's "so"; \`a\` \\ \\' \\n '' -- /* */ /*! # ? ?? :name $1 $$ \${x} #{y} %_ \\`,
  'a;\nDELIMITER $$\n\\.\n\\connect other\n-- migrate:down\nCOMMIT;\n-- Dump completed\n',
  'a\rb\r\nc\n\td\x1a\r',
  '\ufeffé € 😀 \u2028 \ufffd',
];
const BYTES = [
  null,
  Buffer.alloc(0),
  Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  Buffer.from('valid UTF-8: é 😀'),
  // A lead byte before a quote and a backslash, and a surrogate's encoding.
  Buffer.from('c327e25cf09f27edb280bf5c', 'hex'),
  // Characters of each length among forms that are too long or too high.
  Buffer.from('c3a9c080e282ace08080f09f9280f4908080f09f92800d0a', 'hex'),
];
const NEXT_MIGRATION = "create table later (body varchar(9)); insert into later values ('é😀');";
const ADDED_BY_MIGRATING = ['later', 'knex_migrations', 'knex_migrations_details'];

/** Without the lines that name the database or the time, or that hold pg_dump's random key. */
function comparable(dump) {
  const varies = /^(-- (Host:|Dump completed on|Dumping routines for)|\\(un)?restrict )/;
  return dump
    .toString('latin1')
    .split('\n')
    .filter((line) => !varies.test(line));
}

onEachDatabase('dumps', (suite, database) => {
  const { dialect } = database;
  const tool = dumpToolOf(database);
  const test = tool.isInstalled ? suite : suite.skip;
  let source;

  suite.before(async () => {
    source = await emptyDatabase(database);
    await withDriver(dialect, source.url, async ({ script, addNote }) => {
      await script(fixture(dialect));
      for (const [index, text] of TEXTS.entries()) await addNote(text, BYTES[index]);
      // PostgreSQL has no NUL in text, and sqlite3 cuts a text short at one.
      if (dialect === 'mysql') await addNote('a\0b', null);
      if (dialect === 'postgresql') await script('refresh materialized view totals');
    });
  });
  suite.after(() => source?.drop());

  async function assertRestores(options, load) {
    const dump = tool.dump(source.url, options);
    await inEmptyDatabase(database, async (url) => {
      await load(url, dump);
      assert.deepEqual(await allRows(dialect, url), await allRows(dialect, source.url));
      assert.deepEqual(comparable(tool.dump(url, options)), comparable(dump));
    });
  }

  for (const options of tool.forms) {
    const command = [tool.name, ...options].join(' ');

    test(`${command} loads as schema.sql`, () =>
      assertRestores(options, (url, dump) => runApplication(url, { [SCHEMA]: dump })));

    test(`${command} loads as a migration, once, and the next one runs`, () =>
      assertRestores(options, async (url, dump) => {
        const files = { [V1]: dump, [V2]: NEXT_MIGRATION };
        await runApplication(url, files);
        await runApplication(url, files, async (jdbc) => {
          assert.deepEqual(await jdbc.queryForList('select body from later'), ['é😀']);
          for (const table of ADDED_BY_MIGRATING) await jdbc.execute(`drop table ${table}`);
        });
      }));
  }

  // sqlite3 has no form that drops a table before it creates it.
  if (dialect === 'sqlite') return;

  test('a dump that replaces the tables of the history loads as a migration', async () => {
    const dump = await inEmptyDatabase(database, async (url) => {
      await runApplication(url, { [V1]: 'create table item (id int); insert into item values (1);' });
      return tool.dump(url, tool.forms.at(-1));
    });
    await inEmptyDatabase(database, async (url) => {
      const files = { [V1]: dump, [V2]: 'insert into item values (2);' };
      await runApplication(url, files);
      const ids = await runApplication(url, files, (jdbc) => jdbc.queryForList('select id from item order by id'));
      assert.deepEqual(ids, [1, 2]);
    });
  });
});

onEachDatabase(
  "phpMyAdmin's form",
  (test, database) => {
    async function assertLoaded(jdbc) {
      const [first, second] = await jdbc.queryForList('select id, body, hex(bytes) as bytes from note order by id');
      assert.deepEqual(
        { ...first },
        { id: 0, body: 'it\'s "so"; \\ -- /* # ? ${x}\r\nDELIMITER $$\n\0😀', bytes: '00FF275C' },
      );
      assert.deepEqual({ ...second }, { id: 1, body: '', bytes: '' });
      const written = await jdbc.queryForObject('select cast(unix_timestamp(written) as char) from note where flag');
      assert.equal(written, '1000000000.123456');
      await jdbc.execute("call add_note('a')");
      assert.deepEqual(await jdbc.queryForList('select note_id from log order by 1'), [0, 7, 8]);
      assert.equal(await jdbc.queryForObject('select doubled(total) from note_count'), 8);
    }
    const dump = fixture('phpmyadmin');
    const cases = {
      'as schema.sql': { [SCHEMA]: dump },
      'as a migration': { [V1]: dump, [V2]: NEXT_MIGRATION },
      'with CRLF': { [SCHEMA]: dump.replaceAll('\n', '\r\n') },
    };
    for (const [name, files] of Object.entries(cases)) {
      test(`loads ${name}`, () => inEmptyDatabase(database, (url) => runApplication(url, files, assertLoaded)));
    }
  },
  ['mysql'],
);
