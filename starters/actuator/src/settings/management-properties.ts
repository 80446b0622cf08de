import { ConfigurationProperties, enumOf, Integer, listOf, mapOf, Property, type PropertyType } from '@vernal/core';

export const ACCESS: PropertyType = enumOf('none', 'read-only', 'unrestricted');

class ExposureProperties {
  @Property({ type: listOf(String) }) include = ['health'];
  @Property({ type: listOf(String) }) exclude: string[] = [];
}

class WebEndpointProperties {
  basePath = '/actuator';
  exposure = new ExposureProperties();
  discovery = { enabled: true };
  @Property({ type: mapOf(String) }) pathMapping: Record<string, string> = {};
}

class AccessProperties {
  @Property({ type: ACCESS }) default?: string;
}

class ManagementServerProperties {
  @Property({ type: Integer, min: -1, max: 65_535 }) port?: number;
  @Property({ type: String }) address?: string;
  basePath = '';
}

class MetricsProperties {
  @Property({ type: mapOf(String) }) tags: Record<string, string> = {};
}

@ConfigurationProperties('management')
export class ManagementProperties {
  endpoints = { enabledByDefault: true, access: new AccessProperties(), web: new WebEndpointProperties() };
  server = new ManagementServerProperties();
  metrics = new MetricsProperties();
  info = { env: { enabled: true }, build: { enabled: true } };
  /** By id. Each is bound, and checked, once the ids are known. */
  @Property({ type: Object }) endpoint: unknown;
  @Property({ type: Object }) health: unknown;
}
