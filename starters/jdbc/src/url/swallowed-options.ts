import { oneOf, type OptionEntry } from './option-names.js';
import { intendedTlsOption } from './tls-options.js';

const SEPARATORS = /[?;&#,\s]+/;
const mayHoldAnything = oneOf('sessionVariables', 'options', 'password', 'sslpassword');
const isTlsSwitch = oneOf('sslMode', 'ssl', 'useSSL', 'requireSSL', 'verifyServerCertificate', 'sslCa', 'sslrootcert');

/** What looks like further options in a value, because something other than & was written between them. */
export function swallowedOptions([name, value]: OptionEntry): 'tls' | 'other' | undefined {
  const pairs = value
    .split(SEPARATORS)
    .slice(1)
    .map((part) => part.split('='))
    .filter((parts) => parts.length > 1)
    .map(([inner = '', innerValue = '']): OptionEntry => [inner, innerValue]);
  const suspects = mayHoldAnything(name) ? pairs.filter(([inner]) => isTlsSwitch(inner)) : pairs;
  if (suspects.some(intendedTlsOption)) return 'tls';
  return suspects.length > 0 ? 'other' : undefined;
}
