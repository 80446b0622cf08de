import { strictest, type TlsRequest } from '../session/settle-tls.js';
import type { TlsMode, TlsSettings } from '../session/tls.js';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import { environmentFile, environmentMode, environmentVersions, TLS_MODES } from './tls-environment.js';

/** What each of pgJDBC's socket factories checks at the least. */
const FACTORIES = {
  'org.postgresql.ssl.NonValidatingFactory': 'nothing',
  'org.postgresql.ssl.DefaultJavaSSLFactory': 'certificate',
  'org.postgresql.ssl.LibPQFactory': 'by mode',
} as const;

/** Reads the spellings of pgJDBC and of libpq. The environment fills in what neither the URL nor a primary gives. */
export function readPostgresTls({ options }: DatabaseUrl, inherited?: TlsSettings): TlsRequest {
  const ca = options.file('sslrootcert');
  const cert = options.file('sslcert');
  const key = options.file('sslkey');
  const factory = options.choice('sslfactory', FACTORIES);
  const use = options.choice('ssl', { '': true, true: true, 1: true, false: false, 0: false });
  const named = options.choice('sslmode', TLS_MODES);

  const stated = named ?? (use === false ? 'disable' : undefined);
  // A primary's mode has the environment in it already, or overrules it.
  const ambient = named || inherited?.explicit ? undefined : environmentMode();
  const implied = strictest(
    ambient,
    use && factory !== 'nothing' ? 'verify-full' : undefined,
    use || ca || cert || factory === 'nothing' ? 'require' : undefined,
  );
  const verifies = (stated ?? implied)?.startsWith('verify') ?? false;
  const fallBack = (variable: string, name: 'ca' | 'cert' | 'key' | 'crl'): Buffer | undefined =>
    stated === 'disable' || inherited?.options[name] ? undefined : environmentFile(variable, verifies);
  const files = {
    ca: ca ?? fallBack('PGSSLROOTCERT', 'ca'),
    cert: cert ?? fallBack('PGSSLCERT', 'cert'),
    key: key ?? fallBack('PGSSLKEY', 'key'),
    crl: options.file('sslcrl') ?? fallBack('PGSSLCRL', 'crl'),
  };

  // As in libpq, a root certificate makes require check the server's.
  const checks = Boolean(files.ca ?? inherited?.options.ca) || factory === 'certificate';
  const checked = (asked: TlsMode | undefined): TlsMode | undefined =>
    asked === 'require' && checks ? 'verify-ca' : asked;
  return {
    stated: checked(stated),
    implied: checked(implied) ?? (files.ca || files.cert ? 'prefer' : undefined),
    wishes: {
      ssl: use ? 'require' : undefined,
      sslrootcert: ca && 'verify-ca',
      sslcert: cert && 'prefer',
      PGSSLMODE: ambient,
      PGSSLROOTCERT: !ca && files.ca ? 'verify-ca' : undefined,
    },
    options: { ...files, passphrase: options.text('sslpassword'), ...environmentVersions() },
  };
}
