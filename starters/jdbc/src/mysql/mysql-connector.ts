import net from 'node:net';
import type { SslOptions } from 'mysql2';
import { tlsConnector } from '../session/tls.js';
import { MysqlLink } from './mysql-link.js';
import type { MysqlSettings } from './mysql-settings.js';
import { type Mysql, READ_OPTIONS } from './mysql-values.js';

const DEFAULT_PORT = 3306;

const offersNoTls = (error: unknown): boolean => (error as { code?: string }).code === 'HANDSHAKE_NO_SSL_SUPPORT';
/** caching_sha2_password wants the password itself, until the server has it in its cache. */
const needsSecrecy = (error: unknown): boolean =>
  (error as { code?: string }).code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED';

/** Gives what opens a connection and logs in. */
export function mysqlConnector(mysql: Mysql, settings: MysqlSettings, display: string): () => Promise<MysqlLink> {
  const { tls } = settings;
  const mayTurnToTls = tls.mode === 'disable' && !tls.explicit;
  const connect = tlsConnector(tls, display, (secure) => logIn(mysql, settings, secure), offersNoTls);
  return async () => {
    try {
      return await connect();
    } catch (error) {
      if (!needsSecrecy(error)) throw error;
      if (!mayTurnToTls) throw cannotSendPassword(error);
      return logIn(mysql, settings, true).catch((second: unknown) => {
        throw offersNoTls(second) ? cannotSendPassword(error) : second;
      });
    }
  };
}

/** `address` picks one of the machines that the host's name may stand for. */
function logIn(mysql: Mysql, settings: MysqlSettings, secure: boolean, address?: string): Promise<MysqlLink> {
  const { tls, connection: options } = settings;
  const { socketPath, host, port = DEFAULT_PORT } = options;
  const ssl = {
    ...tls.options,
    rejectUnauthorized: tls.mode.startsWith('verify'),
    verifyIdentity: tls.mode === 'verify-full',
  } as SslOptions;
  const socket = new net.Socket();
  return new Promise((resolve, reject) => {
    const connection = mysql.createConnection({
      ...options,
      ...READ_OPTIONS,
      stream: socket,
      ssl: secure ? ssl : undefined,
    });
    if (socketPath) socket.connect(socketPath);
    else
      socket
        .connect({ host: address ?? host, port })
        .setNoDelay(true)
        .setKeepAlive(true);
    // mysql2 gives TLS no name for an IP address, and Node would then check the certificate against 'localhost'.
    if (secure) Object.assign(socket, { _host: host });
    const link = new MysqlLink(connection, socket, {
      socketTimeout: settings.socketTimeout,
      // The same thread id on another machine would be somebody else's.
      connectAnother: () => logIn(mysql, settings, secure, socket.remoteAddress),
    });
    connection.connect((error) => {
      if (!error) return resolve(link);
      link.abort();
      reject(error);
    });
  });
}

function cannotSendPassword(cause: unknown): Error {
  return new Error(
    "the user's authentication (caching_sha2_password or sha256_password) needs TLS or the server's RSA key, and this " +
      'connection has neither. Add sslMode=REQUIRED to the URL, or serverRSAPublicKeyFile=<PEM file>, ' +
      'or allowPublicKeyRetrieval=true on a network that you trust.',
    { cause },
  );
}
