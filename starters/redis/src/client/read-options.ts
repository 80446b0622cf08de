import { isIP } from 'node:net';
import { bind, type Environment, getLogger, VernalError } from '@vernal/core';
import type { RedisOptions } from 'ioredis';
import { PREFIXES, RedisProperties } from './redis-properties.js';
import { usesTls } from './uses-tls.js';

const log = getLogger('vernal.redis');
const REFUSED = ['sentinel', 'cluster', 'masterreplica', 'ssl.bundle'];
const JAVA_ONLY = ['lettuce', 'jedis', 'pool', 'client-type', 'repositories'];

/** ioredis's options, from `spring.data.redis.*` and `spring.redis.*`. */
export function readOptions(environment: Environment): RedisOptions {
  const isSet = (key: string) => environment.getChildNames(key).length > 0 || environment.containsProperty(key);
  const properties = new RedisProperties();
  let urlKey = '';
  for (const prefix of PREFIXES.toReversed()) {
    const keys = (names: readonly string[]) => names.map((name) => `${prefix}.${name}`);
    const refused = keys(REFUSED).find(isSet);
    if (refused) {
      throw new VernalError('VERNAL_REDIS_UNSUPPORTED', `${refused} is set, and Vernal does not support it.`, {
        action: `Remove it and give one server in ${prefix}.url, or define a Redis bean of your own.`,
      });
    }
    const unused = keys(JAVA_ONLY).filter(isSet);
    if (unused.length > 0) log.info(`Not used, since one ioredis connection serves all callers: ${unused.join(', ')}`);
    bind(environment, prefix, properties, { otherPrefixes: keys([...JAVA_ONLY, 'ssl']) });
    if (isSet(`${prefix}.url`)) urlKey = `${prefix}.url`;
  }
  const { url, host, port, username, password, database, timeout, connectTimeout, clientName } = properties;
  const given = url ? parseUrl(url, urlKey) : {};
  const server = given.host || host || 'localhost';
  // Node names the server (SNI) only if told to, and an address is not a name.
  const tls = isIP(server) ? {} : { servername: server };
  return {
    host: server,
    port: given.port ?? port ?? 6379,
    username: given.username || username || undefined,
    password: given.password || password || undefined,
    db: given.db ?? database ?? 0,
    tls: usesTls(environment, given.tls !== undefined) ? tls : undefined,
    commandTimeout: (timeout ?? 60_000) || undefined,
    connectTimeout: connectTimeout ?? 10_000,
    connectionName: clientName || undefined,
  };
}

function parseUrl(text: string, key: string): RedisOptions {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname) && !search && !hash) {
      return {
        host: hostname.replace(/^\[|\]$/g, ''),
        port: Number(port || 6379),
        // As in Spring, a lone word before the @ is the password.
        username: password ? decodeURIComponent(username) : undefined,
        password: decodeURIComponent(password || username),
        db: pathname.length > 1 ? Number(pathname.slice(1)) : undefined,
        tls: protocol === 'rediss:' ? {} : undefined,
      };
    }
  } catch {
    // The parser's error would show the password.
  }
  throw new VernalError('VERNAL_BAD_REDIS_URL', `${key} is not a Redis URL.`, {
    action:
      'Write redis://user:password@host:6379/0, or rediss:// for TLS, with no query and the password percent-encoded.',
  });
}
