import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tempFolder } from '../../support/folders.js';
import { closedPort } from './fixture.js';

export const HAS_PGBOUNCER = !spawnSync('pgbouncer', ['--version']).error;

/** PgBouncer in transaction mode, with one connection to the server for all its clients. */
export async function startPgbouncer(databaseUrl, identity) {
  const url = new URL(databaseUrl);
  const port = await closedPort();
  const settings = {
    listen_addr: '127.0.0.1',
    listen_port: port,
    unix_socket_dir: '',
    auth_type: 'trust',
    auth_file: 'users.txt',
    pool_mode: 'transaction',
    default_pool_size: 1,
    ignore_startup_parameters: 'options',
    client_tls_sslmode: 'allow',
    client_tls_cert_file: 'cert.pem',
    client_tls_key_file: 'key.pem',
    // It refuses to run as root.
    ...(process.getuid() === 0 ? { user: 'nobody' } : {}),
  };
  const cwd = tempFolder({
    'users.txt': `"${decodeURIComponent(url.username)}" "${decodeURIComponent(url.password)}"\n`,
    'cert.pem': String(identity.cert),
    'key.pem': String(identity.key),
    'pgbouncer.ini': [
      '[databases]',
      `* = host=${url.hostname} port=${url.port || 5432}`,
      '[pgbouncer]',
      ...Object.entries(settings).map((entry) => entry.join(' = ')),
      '',
    ].join('\n'),
  });
  fs.chmodSync(cwd, 0o755);
  const child = spawn('pgbouncer', ['pgbouncer.ini'], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'close');
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => (log += text).includes('process up') && resolve());
    exited.then(() => reject(new Error(`PgBouncer did not start:\n${log}`)), reject);
  });
  url.host = `127.0.0.1:${port}`;
  return {
    url: url.href,
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
