import { VernalError } from '@vernal/core';
import type { CrossOriginOptions } from './cross-origin.js';

const normalize = (origin: string): string => origin.trim().toLowerCase().replace(/\/$/, '');

/** Who may call, and the headers that say so. */
export class CorsPolicy {
  readonly #options: CrossOriginOptions;
  readonly #origins: readonly string[];
  readonly #patterns: readonly RegExp[];
  readonly #methods: readonly string[];
  readonly #headers: readonly string[];

  constructor(options: CrossOriginOptions, owner: string) {
    const origins = [options.origins ?? []].flat().map(normalize);
    const patterns = [options.originPatterns ?? []].flat().map(normalize);
    this.#options = options;
    this.#origins = options.origins === undefined && options.originPatterns === undefined ? ['*'] : origins;
    this.#patterns = patterns.map(compile);
    this.#methods = (options.methods ?? ['*']).map((method) => method.toUpperCase());
    this.#headers = (options.allowedHeaders ?? ['*']).map((header) => header.toLowerCase());
    if (options.allowCredentials && [...this.#origins, ...patterns].includes('*')) {
      const message = `${owner} allows credentials from any origin (*), so every site could act as your users.`;
      throw new VernalError('VERNAL_CORS_ANY_ORIGIN_WITH_CREDENTIALS', message, {
        action: 'List the origins, or give origin patterns such as https://*.example.com.',
      });
    }
    const bad = origins.find((origin) => !/^(\*|null|[a-z][a-z\d+.-]*:\/\/[^/*\s]+)$/.test(origin));
    if (bad !== undefined) {
      throw new VernalError('VERNAL_BAD_CORS_ORIGIN', `${owner} has the origin '${bad}', which no browser sends.`, {
        action: 'Write a scheme, a host and no path, as in https://example.com. Wildcards go in the origin patterns.',
      });
    }
  }

  /** Undefined if the request is not allowed. */
  headersFor(origin: string, method: string): Record<string, string> | undefined {
    const { allowCredentials, exposedHeaders = [] } = this.#options;
    const isPublic = this.#origins.includes('*');
    const name = origin.toLowerCase();
    if (!isPublic && !this.#origins.includes(name) && !this.#patterns.some((each) => each.test(name))) return undefined;
    if (!this.#methods.includes('*') && !this.#methods.includes(method)) return undefined;
    return {
      'access-control-allow-origin': isPublic ? '*' : origin,
      ...(allowCredentials && { 'access-control-allow-credentials': 'true' }),
      ...(exposedHeaders.length > 0 && { 'access-control-expose-headers': exposedHeaders.join(', ') }),
    };
  }

  preflightHeadersFor(origin: string, method: string, requested = ''): Record<string, string> | undefined {
    const headers = this.headersFor(origin, method);
    const names = requested
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    if (!headers || !(this.#headers.includes('*') || names.every((name) => this.#headers.includes(name))))
      return undefined;
    return {
      ...headers,
      'access-control-allow-methods': this.#methods.includes('*') ? method : this.#methods.join(', '),
      ...(names.length > 0 && { 'access-control-allow-headers': names.join(', ') }),
      'access-control-max-age': String(this.#options.maxAge ?? 1800),
    };
  }
}

function compile(pattern: string): RegExp {
  if (pattern === '*') return /^/;
  const [, host = pattern, ports] = /^(.*):\[(\*|[\d,]+)\]$/.exec(pattern) ?? [];
  const source = host.replace(/[.+?^$()|[\]{}\\]/g, '\\$&').replaceAll('*', '[^/]*');
  const port = ports === '*' ? '(:\\d+)?' : ports ? `:(${ports.replaceAll(',', '|')})` : '';
  return new RegExp(`^${source}${port}$`);
}
