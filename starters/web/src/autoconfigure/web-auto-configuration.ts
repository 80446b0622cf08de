import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import {
  ApplicationContext,
  Bean,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  Inject,
} from '@vernal/core';
import { RequestMappings } from '../controllers/routing/request-mappings.js';
import { RequestBeanScope } from '../scope/request-bean-scope.js';
import { FastifyWebServer } from '../server/fastify-web-server.js';
import { WebServer } from '../server/web-server.js';

const TYPE = 'spring.main.web-application-type';

function isWebApplication({ environment }: ConditionContext): ConditionOutcome {
  return environment.getProperty(TYPE)?.trim().toLowerCase() === 'none'
    ? { match: false, message: `${TYPE} is none`, remedy: `Remove ${TYPE}` }
    : { match: true, message: `${TYPE} is not none` };
}

/**
 * Provides the `WebServer`, `RequestMappings` and the `request` scope.
 *
 * @example
 * @SpringBootApplication({ exclude: [WebAutoConfiguration] })
 * class BatchApplication {}
 */
@AutoConfiguration()
export class WebAutoConfiguration {
  /** @internal Also without a server, so that the same beans can start in a batch run. */
  @Bean({ type: RequestBeanScope })
  static requestBeanScope(): RequestBeanScope {
    return new RequestBeanScope();
  }

  /** @internal */
  @Bean({ type: RequestMappings })
  requestMappings(@Inject(ApplicationContext) context: ApplicationContext): RequestMappings {
    return new RequestMappings(context);
  }

  /** @internal */
  @Bean({ type: FastifyWebServer, provides: [WebServer] })
  @Conditional(isWebApplication)
  @ConditionalOnMissingBean(WebServer)
  webServer(
    @Inject(ApplicationContext) context: ApplicationContext,
    @Inject(RequestMappings) mappings: RequestMappings,
  ): FastifyWebServer {
    return new FastifyWebServer(context, mappings);
  }
}
