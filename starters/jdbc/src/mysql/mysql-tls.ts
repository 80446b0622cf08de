import type { SecureVersion } from 'node:tls';
import type { TlsRequest } from '../session/settle-tls.js';
import type { TlsMode } from '../session/tls.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';

const TLS_MODES: Record<string, TlsMode> = {
  DISABLED: 'disable',
  PREFERRED: 'prefer',
  REQUIRED: 'require',
  VERIFY_CA: 'verify-ca',
  VERIFY_IDENTITY: 'verify-full',
  // MariaDB's spellings
  disable: 'disable',
  trust: 'require',
  'verify-full': 'verify-full',
};

/** Reads the spellings of Connector/J, of MariaDB's driver and of mysql2. */
export function readMysqlTls({ options, dialect }: DatabaseUrl): TlsRequest {
  const ca = options.file('sslCa', 'serverSslCert');
  const cert = options.file('sslCert');
  const key = options.file('sslKey');
  const listed = options.text('tlsVersions', 'enabledTLSProtocols', 'enabledSslProtocolSuites');
  const versions = listed?.split(/,\s*/).sort() as SecureVersion[] | undefined;
  const named = options.choice('sslMode', TLS_MODES);
  const native = options.flag('ssl');
  const use = options.flag('useSSL');
  const required = options.flag('requireSSL');
  const verify = options.flag('verifyServerCertificate');
  const trust = options.flag('trustServerCertificate');

  // As in Connector/J 8, useSSL=true alone is a preference. MariaDB's driver takes it as a demand.
  const demanded = native || (use && dialect.productName === 'MariaDB');
  const turnedOff = !demanded && !required && (use === false || native === false);
  const implied = (): TlsMode | undefined => {
    if (demanded) return trust ? 'require' : 'verify-full';
    if (verify || ca) return 'verify-ca';
    if (required || cert) return 'require';
    return use || versions || trust ? 'prefer' : undefined;
  };
  return {
    stated: named ?? (turnedOff ? 'disable' : undefined),
    implied: implied(),
    wishes: {
      ssl: native ? 'require' : undefined,
      useSSL: use ? (demanded ? 'require' : 'prefer') : undefined,
      requireSSL: required ? 'require' : undefined,
      verifyServerCertificate: verify ? 'verify-ca' : undefined,
      trustServerCertificate: trust === false ? 'verify-ca' : undefined,
      sslCa: ca && 'verify-ca',
      sslCert: cert && 'prefer',
    },
    options: { ca, cert, key, minVersion: versions?.[0], maxVersion: versions?.at(-1) },
  };
}
