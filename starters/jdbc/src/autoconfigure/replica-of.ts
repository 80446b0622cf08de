import { VernalError } from '@vernal/core';
import { Replica } from '../routing/replica.js';
import { parseDatabaseUrl } from '../url/parse-database-url.js';
import { type MergedSettings, mergeSections, type Section } from './merge-sections.js';
import { noUrl } from './no-url.js';
import { preparePool } from './prepare-pool.js';

/** A replica with the primary's settings and URL options, wherever it has none of its own. */
export async function replicaOf(
  sections: [string, Section][],
  ofPrimary: MergedSettings & { readonly url: string },
): Promise<Replica> {
  const [key] = sections[0]!;
  const { url, dataSourceProperties } = mergeSections(sections);
  if (!url) throw noUrl(key);
  const primary = parseDatabaseUrl(ofPrimary.url, ofPrimary.dataSourceProperties);
  const own = parseDatabaseUrl(url, dataSourceProperties);
  if (own.dialect.name !== primary.dialect.name) {
    const message = `${key} is ${own.dialect.productName}, but its primary is ${primary.dialect.productName}.`;
    throw new VernalError('VERNAL_BAD_REPLICA', message, {
      action: 'Correct its url. For another kind of database, add a data source under spring.datasources.',
    });
  }
  const namesAnotherDatabase = own.database !== '' && own.database !== primary.database;
  const namesSchema = own.options.text('currentSchema', 'search_path', 'schema') !== undefined;
  const settings = mergeSections(sections, {
    ...ofPrimary,
    username: primary.username ?? ofPrimary.username,
    password: primary.password ?? ofPrimary.password,
    // These three would win over the replica's URL. The properties reach it as the primary's URL options.
    dataSourceProperties: undefined,
    catalog: namesAnotherDatabase ? undefined : ofPrimary.catalog,
    schema: namesSchema ? undefined : ofPrimary.schema,
  });
  return new Replica(key, await preparePool({ ...settings, url }, primary));
}
