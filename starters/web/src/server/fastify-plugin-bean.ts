import type { FastifyPluginAsync, FastifyPluginCallback, FastifyPluginOptions } from 'fastify';

export interface FastifyPluginBeanSettings {
  /** Starts the server even if there is no controller. */
  readonly servesRoutes?: boolean;
}

/**
 * Adds a Fastify plugin. Plugins are registered in `@Order`, before the routes and below the context path.
 *
 * @example
 * @Bean()
 * helmet(): FastifyPluginBean {
 *   return new FastifyPluginBean(helmet, { contentSecurityPolicy: false });
 * }
 */
export class FastifyPluginBean<Options extends FastifyPluginOptions = FastifyPluginOptions> {
  readonly plugin: FastifyPluginAsync<Options> | FastifyPluginCallback<Options>;
  readonly options: Options | undefined;
  readonly servesRoutes: boolean;

  constructor(
    plugin: FastifyPluginCallback<Options>,
    options?: NoInfer<Options>,
    { servesRoutes = false }: FastifyPluginBeanSettings = {},
  ) {
    this.plugin = plugin;
    this.options = options;
    this.servesRoutes = servesRoutes;
  }
}
