import { bind, type Environment, getLogger, VernalError } from '@vernal/core';
import { nearestName } from '@vernal/core/support';
import { PREFIXES } from './redis-properties.js';

const log = getLogger('vernal.redis');

/** Whether the URL or a switch asks for TLS. A key that seems to ask for it, and is not known, is never passed over. */
export function usesTls(environment: Environment, urlAsks: boolean): boolean {
  // Spring Boot 2 has `ssl: true`.
  const switches = PREFIXES.flatMap((prefix) => ['ssl.enabled', 'ssl'].map((name) => `${prefix}.${name}`));
  const given = switches
    .filter((key) => environment.containsProperty(key))
    .map((key) => ({ key, on: bind(environment, key, Boolean) }))
    .filter(({ on }) => on !== undefined);
  const secure = urlAsks || (given[0]?.on ?? false);
  const overruled = given.find(({ on }) => on);
  if (!secure && overruled)
    log.warn(`Redis is NOT encrypted: ${given[0]!.key} is off, and wins over ${overruled.key}.`);

  const unknown = PREFIXES.flatMap((prefix) => keysAboutTls(environment, prefix)).filter(
    (key) => !switches.includes(key),
  );
  const asking = unknown.find((key) => !/^(false|no|off|0|)$/i.test(environment.getProperty(key) ?? ''));
  if (asking && !secure && given.length === 0) {
    throw new VernalError('VERNAL_REDIS_UNSUPPORTED', `${asking} is not a setting, so Redis would not be encrypted.`, {
      action: `Remove it, and set ${PREFIXES[0]}.ssl.enabled or give a rediss:// URL.`,
    });
  }
  if (unknown.length > 0)
    log.warn(`These TLS settings of Redis are not known, and have no effect: ${unknown.join(', ')}`);
  return secure;
}

function keysAboutTls(environment: Environment, prefix: string): string[] {
  const isAboutTls = (name: string): boolean =>
    /ssl|tls/i.test(name) || nearestName(name, ['url', 'host', 'pool', 'ssl']) === 'ssl';
  const leavesOf = (key: string): string[] => [
    ...(environment.containsProperty(key) ? [key] : []),
    ...environment.getChildNames(key).flatMap((child) => leavesOf(`${key}.${child}`)),
  ];
  return environment
    .getChildNames(prefix)
    .filter(isAboutTls)
    .flatMap((name) => leavesOf(`${prefix}.${name.toLowerCase()}`));
}
