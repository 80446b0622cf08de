import { getLogger } from '@vernal/core/support';
import type { DatabaseUrl } from '../url/parse-database-url.js';
import type { TlsMode, TlsSettings } from './tls.js';

/** What one URL says about TLS. */
export interface TlsRequest {
  /** A mode that it names, or `disable` where it turns TLS off. Nothing overrules this. */
  readonly stated: TlsMode | undefined;
  /** What its other options add up to. The primary or the environment can ask for more. */
  readonly implied: TlsMode | undefined;
  /** The least that each option asks for, by the option's name. */
  readonly wishes: Readonly<Record<string, TlsMode | undefined>>;
  readonly options: TlsSettings['options'];
}

const WEAKEST_FIRST: readonly TlsMode[] = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'];
const OUTCOMES: Record<TlsMode, string> = {
  disable: 'does not use TLS',
  prefer: 'uses TLS only if the server offers it, and checks no certificate',
  require: "does not check the server's certificate",
  'verify-ca': "does not check the server's name",
  'verify-full': 'checks the certificate and the name',
};

export function strictest(...modes: (TlsMode | undefined)[]): TlsMode | undefined {
  return WEAKEST_FIRST.findLast((mode) => modes.includes(mode));
}

/** Settles between a URL and its primary, and warns wherever the outcome is less than an option asks for. */
export function settleTls(
  url: DatabaseUrl,
  read: (url: DatabaseUrl, inherited?: TlsSettings) => TlsRequest,
): TlsSettings {
  const inherited = url.primary && settle(url.primary, read(url.primary));
  const request = read(url, inherited);
  const settings = settle(url, request, inherited);
  const wishes = { ...request.wishes, 'its primary': inherited?.explicit ? inherited.mode : undefined };
  const unmet = Object.entries(wishes).filter(([, wish]) => strictest(wish, settings.mode) !== settings.mode);
  if (unmet.length > 0) {
    getLogger('vernal.jdbc').warn(
      `${url.display} ${OUTCOMES[settings.mode]}, which is less TLS than is asked for by ` +
        `${unmet.map(([name]) => name).join(' and ')}. Set sslMode to what is meant, and remove what contradicts it.`,
    );
  }
  return settings;
}

function settle({ jdbc }: DatabaseUrl, request: TlsRequest, inherited?: TlsSettings): TlsSettings {
  const asked = request.stated ?? strictest(request.implied, inherited?.explicit ? inherited.mode : undefined);
  const own = Object.entries(request.options).filter(([, value]) => value !== undefined);
  return {
    mode: asked ?? strictest(jdbc ? 'prefer' : 'disable', inherited?.mode)!,
    explicit: asked !== undefined,
    options: { ...inherited?.options, ...Object.fromEntries(own) },
  };
}
