import { bind, type Environment } from '@vernal/core';
import { relaxedName } from '@vernal/core/support';
import { propertiesClassOf } from './endpoint-properties.js';
import { ManagementProperties } from './management-properties.js';

export const namesId = (list: readonly string[], id: string): boolean =>
  list.some((entry) => entry === '*' || relaxedName(entry) === relaxedName(id));

/** Whether an endpoint is enabled, included and not excluded. Conditions ask before any bean exists. */
export function isExposed(environment: Environment, id: string): boolean {
  const quietly = { ignoreUnknownFields: true };
  const { endpoints, server } = bind(environment, 'management', ManagementProperties, quietly);
  const { enabled, access } = bind(environment, `management.endpoint.${id}`, propertiesClassOf(id), quietly);
  const byDefault = endpoints.access.default ? endpoints.access.default !== 'none' : endpoints.enabledByDefault;
  const isEnabled = access ? access !== 'none' : (enabled ?? byDefault);
  const { include, exclude } = endpoints.web.exposure;
  return server.port !== -1 && isEnabled && namesId(include, id) && !namesId(exclude, id);
}
