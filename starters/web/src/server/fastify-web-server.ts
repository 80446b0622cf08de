import type { AddressInfo } from 'node:net';
import { type ApplicationContext, getLogger, Ordered, SmartLifecycle, VernalError, REHEARSE } from '@vernal/core';
import type { RequestMappings } from '../controllers/routing/request-mappings.js';
import { readSettings } from '../settings/read-settings.js';
import { FastifyPluginBean } from './fastify-plugin-bean.js';
import type { WebServer } from './web-server.js';

const log = getLogger('vernal.web');

interface Running {
  readonly port: number;
  readonly url: string;
  stop(): Promise<void>;
}

/** Whether there is anything to serve is decided at the start, when every starter's controllers are known. */
export class FastifyWebServer extends SmartLifecycle implements WebServer {
  readonly #context: ApplicationContext;
  readonly #mappings: RequestMappings;
  #running: Running | undefined;

  constructor(context: ApplicationContext, mappings: RequestMappings) {
    super();
    this.#context = context;
    this.#mappings = mappings;
  }

  get port(): number {
    return this.#running?.port ?? -1;
  }

  get url(): string {
    if (this.#running) return this.#running.url;
    throw new VernalError('VERNAL_SERVER_NOT_LISTENING', 'The web server has no URL, since it is not listening.', {
      action: 'Ask once the application has started. It needs a controller, and a server.port other than -1.',
    });
  }

  /** A phase of its own: it starts after every other bean, and has drained before any of them stops. */
  override getPhase(): number {
    return Ordered.LOWEST_PRECEDENCE + 1;
  }

  override isRunning(): boolean {
    return this.#running !== undefined;
  }

  async start(): Promise<void> {
    const context = this.#context;
    const { routes } = this.#mappings;
    const plugins = await context.getBeansOfTypeAsync(FastifyPluginBean);
    if (routes.length === 0 && ![...plugins.values()].some((plugin) => plugin.servesRoutes)) return;
    const settings = readSettings(context.environment, context.resourceLoader);
    const [{ createApplication }, { listen }] = await Promise.all([
      import('./create-application.js'),
      import('./listen.js'),
    ]);
    const { app, shutdown } = await createApplication(context, settings, routes);
    if (settings.server.port === -1) return app.close();
    try {
      await listen(app, settings.server, context.environment);
    } catch (error) {
      await app.close();
      throw error;
    }
    const { address, port } = app.server.address() as AddressInfo;
    const isEverywhere = address === '::' || address === '0.0.0.0';
    const host = isEverywhere ? '127.0.0.1' : address.includes(':') ? `[${address}]` : address;
    const url = `${settings.ssl ? 'https' : 'http'}://${host}:${port}${settings.contextPath}`;
    this.#running = { port, url, stop: () => shutdown.run(settings.gracePeriod) };
    log.info(`Listening on ${url}${isEverywhere ? ' (and on all other interfaces)' : ''}`);
  }

  /** @internal What `vernal check` calls in place of `start`: it finds mistakes in the settings and the routes. */
  async [REHEARSE](): Promise<void> {
    const context = this.#context;
    const settings = readSettings(context.environment, context.resourceLoader);
    const { createApplication } = await import('./create-application.js');
    await (await createApplication(context, settings, this.#mappings.routes)).app.close();
  }

  async stop(): Promise<void> {
    await this.#running?.stop();
    this.#running = undefined;
  }
}
