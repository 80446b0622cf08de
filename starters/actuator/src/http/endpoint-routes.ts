import { FastifyPluginBean } from '@vernal/starter-web';
import type { EndpointRouter } from './endpoint-router.js';

/** Serves the endpoints on the application's own server, which they start only if `startsServer`. */
export function endpointRoutes(router: EndpointRouter, startsServer: boolean): FastifyPluginBean {
  return new FastifyPluginBean(
    (app, _options, done) => {
      for (const route of router.routes) {
        app.get(route, async ({ url, headers, protocol, host }, reply) => {
          const answer = await router.answer({ url, headers, origin: `${protocol}://${host}`, prefix: app.prefix });
          return reply.code(answer.status).headers(answer.headers).send(answer.body);
        });
      }
      done();
    },
    {},
    { servesRoutes: startsServer && router.routes.length > 0 },
  );
}
