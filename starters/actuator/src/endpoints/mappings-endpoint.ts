import type { RequestMappings, RouteHandler } from '@vernal/starter-web';
import { Endpoint, type EndpointResponse } from './endpoint.js';

export class MappingsEndpoint extends Endpoint {
  readonly id = 'mappings';

  constructor(private readonly mappings: RequestMappings | undefined) {
    super();
  }

  read(): EndpointResponse {
    const dispatcherServlets = { dispatcherServlet: this.mappings?.routes.map(describe) ?? [] };
    return { body: { contexts: { application: { mappings: { dispatcherServlets } } } } };
  }
}

function describe({ bean, type, method, pattern, httpMethods, consumes, produces }: RouteHandler): object {
  const media = (types: readonly string[]): object[] => types.map((mediaType) => ({ mediaType, negated: false }));
  return {
    handler: `${type.name}#${method}`,
    predicate: `{${httpMethods.join(', ')} [${pattern}]}`,
    details: {
      handlerMethod: { bean, className: type.name, name: method },
      requestMappingConditions: {
        patterns: [pattern],
        methods: httpMethods,
        consumes: media(consumes),
        produces: media(produces),
      },
    },
  };
}
