import { prepareBooks } from '../books/prepare-books.js';
import type { Contender, Suite } from '../harness/suite.js';
import { underLoad } from '../http/under-load.js';

type Server = () => Promise<{ serve(databaseUrl: string): Promise<string> }>;

function routeSuite(route: string, title: string): Suite {
  const on =
    (load: Server) =>
    async (databaseUrl: string): Promise<Contender> =>
      underLoad(`${await (await load()).serve(databaseUrl)}/${route}`);
  return {
    id: `http-${route}`,
    title,
    contenders: {
      Vernal: on(() => import('../http/vernal-server.js')),
      Fastify: on(() => import('../http/fastify-server.js')),
      NestJS: on(() => import('../http/nest-server.js')),
    },
    targets: [
      { measure: 'requests/s', against: 'Fastify', atLeast: 0.95 },
      { measure: 'requests/s', against: 'NestJS', atLeast: 1 },
      { measure: 'CPU µs/request', against: 'Fastify' },
      { measure: 'CPU µs/request', against: 'NestJS' },
    ],
    warmUps: 2,
    rounds: 21,
  };
}

export const suites: Suite[] = [
  routeSuite('json', 'An HTTP JSON route'),
  {
    ...routeSuite('row', 'An HTTP route that reads a row from MariaDB'),
    needs: 'VERNAL_TEST_MYSQL_URL',
    prepare: () => prepareBooks(process.env.VERNAL_TEST_MYSQL_URL),
  },
];
