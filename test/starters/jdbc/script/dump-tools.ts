import { execFileSync, spawnSync } from 'node:child_process';
import { isMariadb } from '../../../support/databases.js';
import { sqliteFile } from './application.js';

function tool(name, command, forms, argumentsFor) {
  return {
    name,
    forms,
    isInstalled: Boolean(command) && !spawnSync(command, ['--version']).error,
    dump(url, options) {
      const password = decodeURIComponent(new URL(url).password);
      const env = password ? { ...process.env, MYSQL_PWD: password, PGPASSWORD: password } : process.env;
      return execFileSync(command, argumentsFor(url, options), { env, stdio: 'pipe', maxBuffer: Infinity });
    },
  };
}

function mysqlArguments(url, options) {
  const { hostname, port, username, pathname } = new URL(url);
  const server = [
    '--protocol=tcp',
    `--host=${hostname}`,
    `--port=${port || 3306}`,
    `--user=${decodeURIComponent(username)}`,
  ];
  return ['--no-defaults', ...server, ...options, pathname.slice(1)];
}

const MYSQL_FORMS = [['--routines'], ['--routines', '--hex-blob']];
const MARIADB_DUMP = tool('mariadb-dump', 'mariadb-dump', MYSQL_FORMS, mysqlArguments);
// The mysqldump on the path is often MariaDB's.
const MYSQLDUMP = tool('mysqldump', process.env.VERNAL_TEST_MYSQLDUMP, MYSQL_FORMS, mysqlArguments);
const PG_DUMP = tool('pg_dump', 'pg_dump', [[], ['--inserts'], ['--clean', '--if-exists']], (url, options) => [
  ...options,
  url,
]);
const SQLITE3 = tool('sqlite3', 'sqlite3', [['.dump']], (url, options) => ['-batch', sqliteFile(url), ...options]);

// Asked now, since a test is skipped when it is defined.
const mysqlTools = new Map();
for (const url of [process.env.VERNAL_TEST_MYSQL_URL, process.env.VERNAL_TEST_SECOND_MYSQL_URL]) {
  const server = url?.replace(/^jdbc:/, '');
  if (server) mysqlTools.set(server, (await isMariadb(server)) ? MARIADB_DUMP : MYSQLDUMP);
}

/** The tool that comes with a database. Each of its `forms` is a list of options. */
export function dumpToolOf({ dialect, server }) {
  return { sqlite: SQLITE3, postgresql: PG_DUMP, mysql: mysqlTools.get(server) ?? MYSQLDUMP }[dialect];
}
