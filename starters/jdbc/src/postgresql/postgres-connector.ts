import net from 'node:net';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';
import type { CustomTypesConfig } from 'pg';
import { tlsConnector } from '../session/tls.js';
import { PostgresLink } from './postgres-link.js';
import type { PostgresSettings } from './postgres-settings.js';
import type { Pg } from './postgres-values.js';

/** Gives what opens a connection and logs in. */
export function postgresConnector(
  pg: Pg,
  { client: config, tls, socketTimeout }: PostgresSettings,
  types: CustomTypesConfig,
  display: string,
): () => Promise<PostgresLink> {
  const host = config.host!;
  const ssl: ConnectionOptions = {
    ...tls.options,
    servername: net.isIP(host) ? undefined : host,
    rejectUnauthorized: tls.mode.startsWith('verify'),
    // Given an IP address, Node would check the certificate against 'localhost'.
    checkServerIdentity: (_, cert) => (tls.mode === 'verify-full' ? checkServerIdentity(host, cert) : undefined),
  };
  const logIn = async (secure: boolean): Promise<PostgresLink> => {
    const socket = new net.Socket();
    const client = new pg.Client({ ...config, types, stream: () => socket, ssl: secure && { ...ssl } });
    const link = new PostgresLink(client, socket, { socketTimeout, tls: secure ? ssl : undefined });
    try {
      await client.connect();
      return link;
    } catch (error) {
      link.abort();
      throw error;
    }
  };
  return tlsConnector(tls, display, logIn, (error) => error.message.includes('does not support SSL'));
}
