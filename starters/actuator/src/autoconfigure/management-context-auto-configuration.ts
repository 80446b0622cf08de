import { AutoConfiguration, ConditionalOnBean } from '@vernal/autoconfigure';
import { Bean, EnableConfigurationProperties, Environment, getLogger, Inject, Order, VernalError } from '@vernal/core';
import { FastifyPluginBean, WebAutoConfiguration, WebServer } from '@vernal/starter-web';
import { Endpoint } from '../endpoints/endpoint.js';
import { cleanPath } from '../http/clean-path.js';
import { createRouter } from '../http/create-router.js';
import { EndpointRouter } from '../http/endpoint-router.js';
import { endpointRoutes } from '../http/endpoint-routes.js';
import { ManagementServer } from '../http/management-server.js';
import { ManagementProperties } from '../settings/management-properties.js';
import { ConditionalOnManagementPort } from './conditional-on-management-port.js';

const log = getLogger('vernal.actuator');

/** Serves the exposed endpoints, on the application's server or on `management.server.port`. */
@AutoConfiguration({ after: WebAutoConfiguration })
@ConditionalOnBean(WebServer)
@EnableConfigurationProperties(ManagementProperties)
export class ManagementContextAutoConfiguration {
  /** @internal */
  constructor(
    @Inject(Environment) private readonly environment: Environment,
    @Inject(ManagementProperties) private readonly properties: ManagementProperties,
  ) {}

  /** @internal */
  @Bean({ type: EndpointRouter })
  endpointRouter(
    @Inject(Endpoint, { as: 'map', required: false }) endpoints = new Map<string, Endpoint>(),
  ): EndpointRouter {
    return createRouter(this.environment, this.properties, endpoints);
  }

  /** @internal Last, so that the application's own plugins, such as one that authenticates, apply to it. */
  @Bean({ type: FastifyPluginBean })
  @Order(Number.MAX_SAFE_INTEGER)
  @ConditionalOnManagementPort('same')
  endpointRoutes(@Inject(EndpointRouter) router: EndpointRouter): FastifyPluginBean {
    const { port, address, basePath } = this.properties.server;
    if (port !== -1 && (address !== undefined || basePath !== '')) {
      const key = `management.server.${address === undefined ? 'base-path' : 'address'}`;
      throw new VernalError(
        'VERNAL_MANAGEMENT_PORT_NEEDED',
        `${key} is set, but the actuator has no port of its own.`,
        {
          action: `Set management.server.port to another port than server.port, or remove ${key}.`,
        },
      );
    }
    return endpointRoutes(router, port !== undefined || this.environment.containsProperty('server.port'));
  }

  /** @internal */
  @Bean({ type: ManagementServer })
  @ConditionalOnManagementPort('different')
  managementServer(@Inject(EndpointRouter) router: EndpointRouter): ManagementServer {
    const { port = 0, address = this.environment.getProperty('server.address'), basePath } = this.properties.server;
    if (this.environment.getChildNames('server.ssl').length > 0)
      log.warn('server.ssl does not apply to management.server.port, which speaks plain HTTP.');
    const prefix = cleanPath('management.server.base-path', basePath);
    return new ManagementServer(router, { port, host: address, prefix });
  }
}
