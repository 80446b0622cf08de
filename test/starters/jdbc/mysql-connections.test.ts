import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { useDatabase } from './fixture.js';

onEachDatabase(
  'A connection to MySQL',
  (test, database) => {
    const db = useDatabase(test, database);
    const read = (query, sql) => db.using({ query }, (jdbc) => jdbc.queryForObject(sql));
    const collation = (query) => read(query, 'select @@collation_connection');

    test('has the collation that a new utf8mb4 column has', async () => {
      await db.jdbc.execute('create table unit (code varchar(9)) charset utf8mb4');
      await db.jdbc.execute("insert into unit values ('7')");
      assert.equal(await collation(''), await read('', 'select collation(code) from unit'));
      assert.equal(await read('?characterEncoding=UTF-8', 'select code from unit where code = cast(7 as char)'), '7');
    });

    test('has the connectionCollation, or says that the server does not know it', async () => {
      for (const name of ['utf8mb4_unicode_ci', 'latin1_german1_ci'])
        assert.equal(await collation(`?connectionCollation=${name}`), name);
      const logs = captureLogs();
      assert.equal(await collation('?connectionCollation=utf8mb4_klingon_ci'), await collation(''));
      assertIncludes(logs.join(), 'does not know the connectionCollation utf8mb4_klingon_ci');
    });

    test('reserves the names of functions only if asked to', async () => {
      await db.jdbc.execute('create table position (n int)');
      const spaced = 'select count (*) from item';
      await assertFails(() => read('', spaced), 'VERNAL_BAD_SQL_GRAMMAR');
      assert.equal(await read("?sessionVariables=sql_mode=concat(@@sql_mode,',IGNORE_SPACE')", spaced), 0);
    });

    test('logs in a user whose password the server has not cached, or says what to set', async () => {
      // MariaDB has no caching_sha2_password, and its users log in without any of this.
      const plugin = database.mariadb ? '' : 'with caching_sha2_password';
      const logIn = async (query) => {
        const url = new URL(database.url);
        url.username = `vernal_${randomBytes(6).toString('hex')}`;
        url.password = 'hunter2';
        url.pathname = '/';
        await db.jdbc.execute(`create user ${url.username} identified ${plugin} by 'hunter2'`);
        try {
          await db.using({ url: url.href + query }, (jdbc) => jdbc.execute('select 1'));
        } finally {
          await db.jdbc.execute(`drop user ${url.username}`);
        }
      };
      await logIn('');
      await logIn('?useSSL=false&allowPublicKeyRetrieval=true');
      if (database.mariadb) return;
      await assertFails(
        () => logIn('?useSSL=false'),
        'VERNAL_CANNOT_CONNECT',
        'sslMode=REQUIRED',
        'PublicKeyRetrieval',
      );
      const { rows } = await db.jdbc.execute("show status like 'Caching_sha2_password_rsa_public_key'");
      await logIn(`?useSSL=false&serverRSAPublicKeyFile=${tempFolder({ 'key.pem': rows[0][1] })}/key.pem`);
    });
  },
  ['mysql'],
);
