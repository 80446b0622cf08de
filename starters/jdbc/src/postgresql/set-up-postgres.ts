import type { TimeZone } from '../values/time-zone.js';
import type { PostgresLink } from './postgres-link.js';
import type { PostgresSettings } from './postgres-settings.js';

/** The server reports a change of either to its client, so a pooling proxy keeps them apart for each of its own. */
const SET_FORMATS = `select pg_backend_pid()::text, set_config('TimeZone', $1, false), set_config('DateStyle', 'ISO', false)`;
const FORMATS = ['timezone', 'datestyle'];
const TAKEN_AT_START_UP = "select lower(name) from pg_settings where source = 'client'";

/** Makes a new connection's settings, and says whether it goes through a proxy. */
export async function setUpPostgres(link: PostgresLink, settings: PostgresSettings): Promise<{ proxied: boolean }> {
  const { rows } = await link.query(SET_FORMATS, [zoneName(settings.zone)]);
  // A proxy that may move a client between the server's processes makes up an id for it.
  const proxied = Number(rows[0]![0]) !== link.processId;
  if (proxied) await setInEachTransaction(link, settings);
  else for (const setting of settings.session) await link.query('select set_config($1, $2, false)', setting);
  return { proxied };
}

async function setInEachTransaction(link: PostgresLink, { startUp, session }: PostgresSettings): Promise<void> {
  // A proxy can be told to drop start-up parameters without a word.
  const arrived = startUp.size > 0 ? (await link.query(TAKEN_AT_START_UP)).rows.flat() : [];
  const dropped = [...startUp].filter(([name]) => !arrived.includes(name) && !FORMATS.includes(name));
  const local = new Map([...dropped, ...session]);
  if (local.size === 0) return;
  link.setInEachTransaction(local);
  // A bad value, or a proxy that allows no transaction, fails the start and not the first statement.
  await link.query('select $1::int', [1]);
}

function zoneName(zone: TimeZone): string {
  const offset = zone.offsetText();
  // A POSIX zone counts its offset westwards.
  return zone.name ?? (offset === '+00:00' ? 'UTC' : `UTC${offset[0] === '+' ? '-' : '+'}${offset.slice(1)}`);
}
