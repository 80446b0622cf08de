import { checkOptions, getLogger, VernalError } from '@vernal/core/support';
import type { Knex as KnexInstance } from 'knex';
import type { DataSource } from '../connection/data-source.js';
import { clientClass } from './client-class.js';
import type { Knex } from './knex.js';
import { loadKnex } from './knex-internals.js';

const OPTIONS = ['wrapIdentifier', 'postProcessResponse', 'asyncStackTraces'] as const;

/** The settings of knex that are not the data source's business. */
export type KnexOptions = Pick<KnexInstance.Config, (typeof OPTIONS)[number]>;

/**
 * A knex instance that runs on a data source and joins its transactions. It holds nothing that needs closing.
 *
 * @example
 * const titles = await createKnex(dataSource)('book').pluck('title');
 */
export function createKnex(dataSource: DataSource, options: KnexOptions = {}): Knex {
  checkOptions('createKnex', options, OPTIONS, (message, advice) => {
    const action = `${advice} Connections are configured on the data source.`;
    return new VernalError('VERNAL_BAD_KNEX_OPTION', message, { action });
  });
  const { name } = dataSource.dialect;
  const logger = getLogger('vernal.jdbc.knex');
  const warn = (message: unknown): void => {
    // It is supported here, by a second statement.
    if (!String(message).startsWith('.returning() is not supported by mysql')) logger.warn(String(message));
  };
  const Client = clientClass(dataSource);
  const log = { warn, error: warn };
  return loadKnex('knex-builder/make-knex')(
    new Client({ ...options, client: name, useNullAsDefault: name === 'sqlite', log }),
  );
}
