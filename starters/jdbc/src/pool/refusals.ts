/** MySQL's max_connections and its two limits for one user. */
const MYSQL_LIMITS = [1040, 1203, 1226];
const POSTGRES_TOO_MANY_CONNECTIONS = '53300';

interface DriverError {
  readonly errno?: number;
  readonly code?: string;
}

/** The server says that it has no room for another connection. */
export function isConnectionLimit(error: unknown): boolean {
  const { errno = 0, code } = error as DriverError;
  return MYSQL_LIMITS.includes(errno) || code === POSTGRES_TOO_MANY_CONNECTIONS;
}

/** Nothing listens at the address. A full proxy, by contrast, accepts the socket and then closes or ignores it. */
export function isDown(error: unknown): boolean {
  return (error as DriverError).code === 'ECONNREFUSED';
}
