import type { ConnectionOptions } from 'node:tls';
import { getLogger } from '@vernal/core/support';

export type TlsMode = 'disable' | 'prefer' | 'require' | 'verify-ca' | 'verify-full';

export interface TlsSettings {
  readonly mode: TlsMode;
  /** The URL asked for it; it is not a default. */
  readonly explicit: boolean;
  readonly options: Pick<ConnectionOptions, 'ca' | 'cert' | 'key' | 'passphrase' | 'crl' | 'minVersion' | 'maxVersion'>;
}

/** Connects with TLS as the mode asks. Only `prefer` goes on without it, and only where the server offers none. */
export function tlsConnector<T>(
  { mode, explicit }: TlsSettings,
  display: string,
  connect: (secure: boolean) => Promise<T>,
  offersNoTls: (error: Error & { code?: string }) => boolean,
): () => Promise<T> {
  let secure = mode !== 'disable';
  let offered = false;
  return async () => {
    if (!secure) return connect(false);
    try {
      const connection = await connect(true);
      offered = true;
      return connection;
    } catch (error) {
      if (mode !== 'prefer' || offered || !offersNoTls(error as Error)) throw error;
      if (secure && explicit) {
        getLogger('vernal.jdbc').warn(
          `${display} offers no TLS, so connections are NOT encrypted. The URL only prefers TLS; sslMode can require it.`,
        );
      }
      secure = false;
      return connect(false);
    }
  };
}
