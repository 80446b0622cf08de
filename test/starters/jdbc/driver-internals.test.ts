// The members of mysql2 and pg that the links read, though neither documents them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import mysql from 'mysql2';
import pg from 'pg';
import { onEachDatabase } from '../../support/databases.js';

onEachDatabase(
  'mysql2',
  (test, database) => {
    test('has serverStatus, _command and _paused', async () => {
      const connection = mysql.createConnection(database.url);
      const run = (sql) => connection.promise().query(sql);
      try {
        await run('begin');
        assert.equal(connection.serverStatus & 1, 1);
        assert.ok(!connection._command);
        const running = run('rollback');
        assert.ok(connection._command);
        await running;
        assert.equal(connection.serverStatus & 1, 0);
        connection.pause();
        assert.equal(connection._paused, true);
        connection.resume();
        assert.equal(connection._paused, false);
      } finally {
        connection.destroy();
      }
    });

    test('cancels, and lets the process end, through the socket that it is given, also under TLS', () => {
      const script = `
        import { createDataSource } from '@vernal/starter-jdbc';
        const dataSource = await createDataSource({ url: process.argv[1] });
        await dataSource.executeAutoCommit('select sleep(60)', [], { timeout: 100 }).catch(({ code }) => console.log(code));
        console.log(dataSource.poolStats().idle);`;
      const args = ['--input-type=module', '-e', script, `jdbc:${database.url}`];
      const output = execFileSync(process.execPath, args, { cwd: import.meta.dirname, timeout: 30_000 });
      assert.equal(String(output), 'VERNAL_QUERY_TIMEOUT\n1\n');
    });
  },
  ['mysql'],
);

onEachDatabase(
  'pg',
  (test, database) => {
    test('has processID and secretKey', async () => {
      const client = new pg.Client(database.url);
      await client.connect();
      try {
        assert.equal(client.processID, (await client.query('select pg_backend_pid() as id')).rows[0].id);
        assert.ok(Number.isInteger(client.secretKey));
      } finally {
        await client.end();
      }
    });
  },
  ['postgresql'],
);
