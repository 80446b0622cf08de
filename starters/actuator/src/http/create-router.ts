import { bind, type Environment, VernalError } from '@vernal/core';
import type { Endpoint } from '../endpoints/endpoint.js';
import { propertiesClassOf } from '../settings/endpoint-properties.js';
import { isExposed } from '../settings/is-exposed.js';
import type { ManagementProperties } from '../settings/management-properties.js';
import { warnOfUnknownIds } from '../settings/warn-of-unknown-ids.js';
import { cleanPath } from './clean-path.js';
import { EndpointRouter } from './endpoint-router.js';

const WEB = 'management.endpoints.web';
/** They have beans only while they are exposed. */
const BUILT_IN = 'beans conditions configprops dashboard env health info mappings prometheus sql'.split(' ');

/** Chooses the exposed endpoints, and checks the settings that name endpoints. */
export function createRouter(
  environment: Environment,
  { endpoints: { web } }: ManagementProperties,
  beans: ReadonlyMap<string, Endpoint>,
): EndpointRouter {
  const ids = [...new Set([...BUILT_IN, ...[...beans.values()].map(({ id }) => id)])];
  warnOfUnknownIds(`${WEB}.exposure.include`, web.exposure.include, ids);
  warnOfUnknownIds(`${WEB}.exposure.exclude`, web.exposure.exclude, ids);
  warnOfUnknownIds(`${WEB}.path-mapping`, Object.keys(web.pathMapping), ids);
  warnOfUnknownIds('management.endpoint', environment.getChildNames('management.endpoint'), ids);
  // For the warnings about keys that mean nothing.
  for (const id of ids) bind(environment, `management.endpoint.${id}`, propertiesClassOf(id));

  const mapping = new Map(Object.entries(web.pathMapping));
  const exposed = new Map<string, Endpoint>();
  for (const [name, endpoint] of beans) {
    const { id } = endpoint;
    if (!isExposed(environment, id)) continue;
    const path = cleanPath(`The path of the endpoint '${id}'`, mapping.get(id) ?? id).slice(1);
    if (path === '' || exposed.has(path)) {
      throw new VernalError(
        'VERNAL_DUPLICATE_ENDPOINT',
        `The path '/${path}' of the endpoint bean '${name}' is taken.`,
        {
          action: `Give it another id, or another path in ${WEB}.path-mapping.`,
        },
      );
    }
    exposed.set(path, endpoint);
  }
  const basePath = cleanPath(`${WEB}.base-path`, web.basePath);
  // At the root, the list would take the application's home page.
  return new EndpointRouter(basePath, exposed, web.discovery.enabled && basePath !== '');
}
