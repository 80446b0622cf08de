import path from 'node:path';
import { createDataSource, JdbcTemplate } from '@vernal/starter-jdbc';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT, startProject } from '../support/projects.js';

/** Starts the demo on a free port. With no `env`, it keeps its data in an SQLite file in `cwd`. */
export async function startShop({ cwd = tempFolder(), env = {}, args = [] } = {}) {
  const app = startProject(path.join(CHECKOUT, 'demo-app'), { cwd, env, args: ['--server.port=0', ...args] });
  const [, url] = await app.waitFor(/Listening on (http:\/\/127\.0\.0\.1:\d+)/);
  return {
    url,
    output: app.output,
    get: async (route) => (await fetch(url + route)).json(),
    async order(...items) {
      const body = JSON.stringify({
        customer: 'A reader',
        items: items.map(([bookId, quantity]) => ({ bookId, quantity })),
      });
      const response = await fetch(`${url}/api/orders`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      });
      return { status: response.status, body: await response.json() };
    },
    stop() {
      app.child.kill('SIGTERM');
      return app.exited;
    },
  };
}

export async function withShop(options, use) {
  const shop = await startShop(options);
  try {
    return await use(shop);
  } finally {
    await shop.stop();
  }
}

/** Runs one statement on the shop's database, from outside the shop. */
export async function sql(url, text, values = []) {
  const dataSource = await createDataSource({ url });
  try {
    return (await new JdbcTemplate(dataSource).execute(text, values)).rows;
  } finally {
    await dataSource.close();
  }
}

/** Where the shop keeps its data in a test of `onEachDatabase`: how to start it, and the URL to look at it by. */
export function storageOf(database) {
  const cwd = tempFolder();
  if (database.dialect === 'sqlite') return { options: { cwd }, url: `jdbc:sqlite:${path.join(cwd, 'bookshop.db')}` };
  return { options: { cwd, env: { SPRING_DATASOURCE_URL: database.url } }, url: database.url };
}
