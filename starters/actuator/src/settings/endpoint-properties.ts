import { Duration, enumOf, Integer, listOf, mapOf, Property } from '@vernal/core';
import { ACCESS } from './management-properties.js';

/** Nobody is authorized here, so `when-authorized` shows nothing, as it does for an anonymous caller in Spring. */
const SHOW = enumOf('never', 'when-authorized', 'always');

/** `management.endpoint.<id>` */
export class EndpointProperties {
  @Property({ type: Boolean }) enabled?: boolean;
  @Property({ type: ACCESS }) access?: string;
}

/** `management.health.<id>` */
export class IndicatorProperties {
  @Property({ type: Boolean }) enabled?: boolean;
}

export class ValuesEndpointProperties extends EndpointProperties {
  @Property({ type: SHOW }) showValues = 'always';
}

class StatusProperties {
  @Property({ type: listOf(String) }) order?: string[];
  @Property({ type: mapOf(Integer) }) httpMapping: Record<string, number> = {};
}

export class HealthGroupProperties {
  @Property({ type: listOf(String) }) include?: string[];
  @Property({ type: listOf(String) }) exclude: string[] = [];
  @Property({ type: SHOW }) showDetails?: string;
  @Property({ type: SHOW }) showComponents?: string;
  status = new StatusProperties();
}

export class HealthEndpointProperties extends EndpointProperties {
  @Property({ type: SHOW }) showDetails = 'never';
  @Property({ type: SHOW }) showComponents?: string;
  /** For each indicator. */
  @Property({ type: Duration, min: 1, max: 2 ** 31 - 1 }) timeout = 2000;
  @Property({ type: mapOf(HealthGroupProperties) }) group: Record<string, HealthGroupProperties> = {};
  status = new StatusProperties();
  probes = { enabled: true };
  validateGroupMembership = true;
}

export function propertiesClassOf(id: string): new () => EndpointProperties {
  if (id === 'health') return HealthEndpointProperties;
  return id === 'env' || id === 'configprops' ? ValuesEndpointProperties : EndpointProperties;
}
