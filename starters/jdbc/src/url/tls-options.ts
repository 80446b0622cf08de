import { nearestName, parseBoolean, relaxedName } from '@vernal/core/support';
import { oneOf, type OptionEntry } from './option-names.js';

const ABOUT_TLS = /ssl|tls|cert|keystore|truststore|encrypt|gssenc|channel_?binding/i;
const TLS_NAMES = 'sslMode ssl useSSL requireSSL verifyServerCertificate sslCa sslCert sslKey sslrootcert'.split(' ');
/** The values of the options that turn TLS on, from the weakest to the strictest. */
const LEVELS = [
  oneOf('disable', 'disabled', 'false', 'no', 'off', '0'),
  oneOf('allow', 'prefer', 'preferred'),
  oneOf('require', 'required', 'no-verify'),
  oneOf('verify-ca'),
  oneOf('verify-full', 'verify-identity'),
];
const REQUIRED = 2;
const isOn = (value: string): boolean => value === '' || parseBoolean(value) === true;

const levelOf = (value: string): number => LEVELS.findIndex((isLevel) => isLevel(value.trim()));

export const isAboutTls = (name: string): boolean => ABOUT_TLS.test(name);

/** How much a value of `sslmode` or `ssl` demands. One that is no mode, such as `true`, demands the most. */
export function strictnessOf(value: string): number {
  const level = levelOf(value);
  return level < 0 ? LEVELS.length : level;
}

/** The option that an unknown one is a slip for, if to ignore the slip would give less TLS than was meant. */
export function intendedTlsOption([name, value]: OptionEntry): string | undefined {
  if (levelOf(value) >= REQUIRED) return 'sslMode';
  // sql_mode is one letter from sslMode.
  if (strictnessOf(value) < REQUIRED || relaxedName(name) === 'sqlmode') return undefined;
  const nearest = nearestName(relaxedName(name), TLS_NAMES);
  // Any short name is near this one.
  return nearest === 'ssl' && !isOn(value) ? undefined : nearest;
}
