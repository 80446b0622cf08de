import { pathToFileURL } from 'node:url';
import type { Resource } from '@vernal/core/support';
import type { DataSource } from '../connection/data-source.js';
import { runScript } from '../init/run-script.js';
import { createKnex } from './create-knex.js';
import type { Knex } from './knex.js';

export interface Migration {
  readonly transactional: boolean;
  up(dataSource: DataSource): Promise<unknown>;
}

interface MigrationModule {
  readonly up?: (knex: Knex) => unknown;
  readonly config?: { readonly transaction?: boolean };
  readonly default?: MigrationModule;
}

export async function loadMigration(file: Resource): Promise<Migration> {
  if (file.path.endsWith('.sql')) return { transactional: true, up: (dataSource) => runScript(dataSource, file) };
  const loaded = (await import(pathToFileURL(file.path).href)) as MigrationModule;
  // The default is the whole of a CommonJS module, of which Node may have named only some exports.
  const module = loaded.default?.up ? loaded.default : loaded;
  if (typeof module.up !== 'function') throw new TypeError("It exports no function named 'up'.");
  const transactional = module.config?.transaction !== false;
  return {
    transactional,
    async up(dataSource) {
      return module.up!(createKnex(dataSource));
    },
  };
}
