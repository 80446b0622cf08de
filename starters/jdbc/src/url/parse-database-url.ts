import { relaxedName, VernalError } from '@vernal/core/support';
import type { Dialect } from '../connection/dialect.js';
import { oneOf, type OptionEntry } from './option-names.js';
import { decode, readQuery } from './read-query.js';
import { refuseSeveralHosts } from './refuse-several-hosts.js';
import { isAboutTls, strictnessOf } from './tls-options.js';
import { UrlOptions } from './url-options.js';

export interface DatabaseUrl {
  readonly dialect: Dialect;
  readonly jdbc: boolean;
  /** Safe to print: it has neither credentials nor options. */
  readonly display: string;
  readonly host?: string;
  readonly port?: number;
  /** For SQLite, the file. */
  readonly database: string;
  readonly username?: string;
  readonly password?: string;
  /** A replica's include those of its primary, but for TLS, which is settled as a whole. */
  readonly options: UrlOptions;
  /** For a replica, the URL of its primary. */
  readonly primary?: DatabaseUrl;
}

const DIALECTS = new Map<string, Dialect>([
  ['mysql', { name: 'mysql', productName: 'MySQL' }],
  ['mariadb', { name: 'mysql', productName: 'MariaDB' }],
  ['postgresql', { name: 'postgresql', productName: 'PostgreSQL' }],
  ['postgres', { name: 'postgresql', productName: 'PostgreSQL' }],
  ['sqlite', { name: 'sqlite', productName: 'SQLite' }],
]);
const SERVER = /^(?:\/\/(?:([^:/]*)(?::([^/]*))?@)?(\[[\da-f:.]+\]|[\w.%-]*)(?::(\d{1,5}))?(?:\/|$))?([^/@;=:]*)$/i;
const FORMS = 'jdbc:mysql://host:3306/name, jdbc:postgresql://host:5432/name or jdbc:sqlite:file.db';
/** Options that say which server or file is meant, or who logs in. */
const isPrimarysOwn = oneOf(...'host port socket socketPath localSocket user password mode journal_mode'.split(' '));
const isPostgresTlsMode = oneOf('sslmode', 'ssl');

/** Reads a JDBC or native URL. One that is malformed is never quoted, as a password could be anywhere in it. */
export function parseDatabaseUrl(
  url: string,
  extraOptions: Readonly<Record<string, string>> = {},
  primary?: DatabaseUrl,
): DatabaseUrl {
  const [, jdbc = '', scheme = '', rest = '', query = ''] =
    /^(jdbc:)?([a-z][a-z\d+-]*):([^?]*)(?:\?([^]*))?$/i.exec(String(url).trim()) ?? [];
  const known = DIALECTS.get(scheme.toLowerCase());
  if (!known) {
    const problem = scheme ? `starts with '${jdbc}${scheme}:', for which there is no driver` : 'is not a URL';
    throw new VernalError('VERNAL_UNSUPPORTED_DATABASE', `The database URL ${problem}.`, {
      action: `Write it as ${FORMS}. For an embedded database, use jdbc:sqlite::memory:.`,
    });
  }
  const prefix = `${jdbc}${scheme}:`;
  if (known.name !== 'sqlite') refuseSeveralHosts(prefix, rest);
  const entries = inOrderOfPrecedence(readQuery(query), Object.entries(extraOptions), known);
  const inherited = primary?.options.given.filter(([name]) => !isPrimarysOwn(name) && !isAboutTls(name));
  if (entries.some(([name]) => /[@/]/.test(name))) throw malformed(prefix);
  const common = { dialect: { ...known }, jdbc: jdbc !== '', primary };
  if (known.name === 'sqlite') {
    const database = decode(rest.replace(/^file:/, '').replace(/^\/\//, '')) || ':memory:';
    return { ...common, display: prefix + rest, database, options: new UrlOptions(prefix + rest, entries, inherited) };
  }
  const match = SERVER.exec(rest);
  if (!match || Number(match[4]) > 65535) throw malformed(prefix);
  const [, user, password, host, port, database = ''] = match;
  const display = `${prefix}//${host || 'localhost'}${port ? `:${port}` : ''}/${database}`;
  const options = new UrlOptions(display, entries, inherited);
  return {
    ...common,
    display,
    host: decode(host || 'localhost').replace(/^\[|\]$/g, ''),
    port: port ? Number(port) : undefined,
    database: decode(database),
    username: options.text('user') ?? (user ? decode(user) : undefined),
    password: options.text('password') ?? (password === undefined ? undefined : decode(password)),
    options,
  };
}

/** The last wins. pgJDBC puts the URL above the properties, so there a property cannot weaken the URL's TLS. */
function inOrderOfPrecedence(inUrl: OptionEntry[], extra: OptionEntry[], dialect: Dialect): OptionEntry[] {
  const weakens = ([name, value]: OptionEntry): boolean =>
    dialect.name === 'postgresql' &&
    isPostgresTlsMode(name) &&
    inUrl.some(
      (own) => relaxedName(own[0]) === relaxedName(name) && strictnessOf(own[1]) > strictnessOf(String(value)),
    );
  return [...extra.filter(weakens), ...inUrl, ...extra.filter((entry) => !weakens(entry))];
}

function malformed(prefix: string): VernalError {
  return new VernalError('VERNAL_BAD_DATABASE_URL', `The database URL that starts with '${prefix}' is malformed.`, {
    action: `Write it as ${FORMS}, with one host. Percent-encode / and ? in a password, or set the password apart.`,
  });
}
