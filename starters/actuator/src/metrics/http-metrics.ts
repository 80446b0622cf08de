import { FastifyPluginBean } from '@vernal/starter-web';
import type { MeterRegistry } from './meter-registry.js';
import { BUCKETS, promClient } from './prom-client.js';

const OUTCOMES = ['UNKNOWN', 'INFORMATIONAL', 'SUCCESS', 'REDIRECTION', 'CLIENT_ERROR', 'SERVER_ERROR'];

/** Times requests by route pattern. No label is ever taken from a URL, so callers cannot make new series at will. */
export function httpMetrics(registry: MeterRegistry): FastifyPluginBean {
  const seconds = new (promClient().Histogram)({
    name: 'http_server_requests_seconds',
    help: 'Time taken to answer HTTP requests',
    labelNames: ['method', 'uri', 'status', 'outcome'],
    buckets: BUCKETS,
    registers: [registry],
  });
  const bean = new FastifyPluginBean((app, _options, done) => {
    app.addHook('onResponse', ({ method, routeOptions }, { statusCode: status, elapsedTime }, next) => {
      const uri = routeOptions.config.handler?.pattern ?? (status === 404 ? 'NOT_FOUND' : routeOptions.url);
      const outcome = OUTCOMES[Math.floor(status / 100)] ?? 'UNKNOWN';
      seconds.observe({ method, uri: uri ?? 'UNKNOWN', status, outcome }, elapsedTime / 1000);
      next();
    });
    done();
  });
  // Fastify's sign that the hook is for every route, not only the plugin's own.
  Reflect.set(bean.plugin, Symbol.for('skip-override'), true);
  return bean;
}
