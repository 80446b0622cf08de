import { VernalError } from '@vernal/core/support';

/** As in `jdbc:mysql:replication://`. */
const HOST_POLICY = /^(replication|load-?balance|load-balance-read|sequential|failover|aurora):\/\//i;

/** `rest` is what lies between the scheme and the options. */
export function refuseSeveralHosts(prefix: string, rest: string): void {
  const policy = HOST_POLICY.exec(rest)?.[1];
  if (policy) throw severalHosts(`that starts with '${prefix}${policy}:' is of a kind that is for several hosts`);
  const [authority = ''] = rest.startsWith('//') ? rest.slice(2).split('/') : [];
  // Connector/J's (host=a,port=1) has commas of its own.
  const hosts = authority.slice(authority.lastIndexOf('@') + 1).replace(/\([^)]*\)/g, '');
  if (hosts.includes(',')) throw severalHosts(`that starts with '${prefix}' names several hosts`);
}

export function severalHosts(problem: string): VernalError {
  return new VernalError(
    'VERNAL_BAD_DATABASE_URL',
    `The database URL ${problem}. Multi-host URLs, for failover or load balancing, are not supported.`,
    {
      action:
        'Give a plain URL with one host: the primary, or a proxy or DNS name that follows it. List read replicas under spring.datasource.replicas.',
    },
  );
}
