import { createRequire } from 'node:module';
import type { TlsOptions } from 'node:tls';
import { bind, enumOf, type Environment, Property, type ResourceLoader, VernalError } from '@vernal/core';
import { messageOf, relaxedName } from '@vernal/core/support';

class SslProperties {
  enabled = true;
  @Property({ type: String }) certificate?: string;
  @Property({ type: String, sensitive: true }) certificatePrivateKey?: string;
  @Property({ type: String, sensitive: true }) keyPassword?: string;
  @Property({ type: String }) trustCertificate?: string;
  @Property({ type: enumOf('none', 'want', 'need') }) clientAuth = 'none';
}

const SUPPORTED = ['enabled', 'certificate', 'certificateprivatekey', 'keypassword', 'trustcertificate', 'clientauth'];
const USE_PEM = 'Set server.ssl.certificate and server.ssl.certificate-private-key to PEM files';

/** A key that cannot be honoured is refused: ignoring it would serve with less protection than was asked for. */
export function readSsl(environment: Environment, resources: ResourceLoader): TlsOptions | undefined {
  const names = environment.getChildNames('server.ssl');
  if (names.length === 0 || bind(environment, 'server.ssl.enabled', Boolean) === false) return undefined;
  const unsupported = environment.listProperties('server.ssl').filter(({ key }) => {
    return !SUPPORTED.includes(relaxedName(key).slice('serverssl'.length));
  });
  if (unsupported.length > 0) {
    const keys = unsupported.map(({ key, origin }) => `${key} (${origin})`).join(', ');
    throw new VernalError('VERNAL_UNSUPPORTED_SSL', `The web server cannot honour ${keys}.`, {
      action: `${USE_PEM} and remove these keys, or set server.ssl.enabled=false behind a proxy that ends TLS.`,
    });
  }
  const ssl = bind(environment, 'server.ssl', SslProperties);
  const pem = (key: string, value: string | undefined): string => {
    if (value?.includes('-----BEGIN')) return value;
    if (!value) throw badSsl(`server.ssl.${key} is not set.`, key);
    const prefixed = /^(classpath|file):/.test(value);
    const candidates = (prefixed ? [value] : [`file:${value}`, value]).map((each) => resources.getResource(each));
    const file = candidates.find((each) => each.exists());
    // The value is left out, since it may be a key that was pasted without its first line.
    if (!file) throw badSsl(`server.ssl.${key} (${environment.getOrigin(`server.ssl.${key}`)}) names no file.`, key);
    return file.readText();
  };
  const requestCert = ssl.clientAuth !== 'none';
  const options: TlsOptions = {
    cert: pem('certificate', ssl.certificate),
    key: pem('certificate-private-key', ssl.certificatePrivateKey),
    passphrase: ssl.keyPassword,
    ca: requestCert || ssl.trustCertificate ? pem('trust-certificate', ssl.trustCertificate) : undefined,
    requestCert,
    rejectUnauthorized: ssl.clientAuth === 'need',
  };
  try {
    (createRequire(import.meta.url)('node:tls') as typeof import('node:tls')).createSecureContext(options);
  } catch (error) {
    throw new VernalError('VERNAL_BAD_SSL', `The certificate and key of server.ssl are unusable: ${messageOf(error)}`, {
      action: `${USE_PEM} that belong together, and server.ssl.key-password if the key is encrypted.`,
    });
  }
  return options;
}

function badSsl(message: string, key: string): VernalError {
  return new VernalError('VERNAL_BAD_SSL', message, {
    action: `Set server.ssl.${key} to a PEM file, as in file:/etc/tls/shop.pem or classpath:shop.pem.`,
  });
}
