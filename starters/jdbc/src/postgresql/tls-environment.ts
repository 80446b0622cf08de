// libpq's variables. pg would honour PGSSLMODE alone, and is always given explicit settings.
import { readFileSync } from 'node:fs';
import type { SecureVersion } from 'node:tls';
import { getLogger, messageOf, VernalError } from '@vernal/core/support';
import type { TlsMode, TlsSettings } from '../session/tls.js';

const log = getLogger('vernal.jdbc');

export const TLS_MODES: Readonly<Record<string, TlsMode>> = {
  disable: 'disable',
  allow: 'prefer',
  prefer: 'prefer',
  require: 'require',
  'no-verify': 'require',
  'verify-ca': 'verify-ca',
  'verify-full': 'verify-full',
};
/** Node's own certificate authorities, which vouch for anybody, so that only the name tells the server. */
const SYSTEM = 'system';
const UNSUPPORTED = ['PGCHANNELBINDING', 'PGGSSENCMODE', 'PGSSLCERTMODE', 'PGSSLCRLDIR', 'PGREQUIREAUTH'];
const DEMANDS_NOTHING = ['', 'disable', 'allow', 'prefer'];

export function environmentMode(): TlsMode | undefined {
  const { PGSSLMODE, PGREQUIRESSL, PGSSLROOTCERT } = process.env;
  // A misspelt mode counts as the strictest.
  if (PGSSLMODE) return Object.hasOwn(TLS_MODES, PGSSLMODE) ? TLS_MODES[PGSSLMODE] : 'verify-full';
  if (PGSSLROOTCERT === SYSTEM) return 'verify-full';
  return PGREQUIRESSL === '1' ? 'require' : undefined;
}

export function environmentVersions(): TlsSettings['options'] {
  return {
    minVersion: (process.env.PGSSLMINPROTOCOLVERSION as SecureVersion) || undefined,
    maxVersion: (process.env.PGSSLMAXPROTOCOLVERSION as SecureVersion) || undefined,
  };
}

/** As in libpq, a file may be missing, unless it is the root certificate and the server's has to be verified. */
export function environmentFile(variable: string, verifies: boolean): Buffer | undefined {
  const path = process.env[variable];
  if (!path || path === SYSTEM) return undefined;
  try {
    return readFileSync(path);
  } catch (cause) {
    const problem = `${variable} names a file that cannot be read (${messageOf(cause)})`;
    if (verifies && variable === 'PGSSLROOTCERT') {
      throw new VernalError('VERNAL_BAD_URL_OPTION', `${problem}.`, { action: `Correct or unset ${variable}.`, cause });
    }
    log.warn(`${problem}, so it has no effect.`);
    return undefined;
  }
}

export function warnOfUnsupportedVariables(display: string): void {
  const names = UNSUPPORTED.filter((name) => !DEMANDS_NOTHING.includes(process.env[name] ?? ''));
  if (names.length > 0)
    log.warn(`These variables are not supported, and do NOT protect ${display}: ${names.join(', ')}`);
}
