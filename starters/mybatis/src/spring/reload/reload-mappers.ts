import { randomUUID } from 'node:crypto';
import { getLogger, messageOf } from '@vernal/core/support';
import type { MapperSourceFile } from '../../engine/configuration/mapper-source-file.js';
import type { MybatisConfiguration } from '../../engine/configuration/mybatis-configuration.js';
import { rebindMappers } from '../../engine/mappers/bind-mapper.js';
import type { Cache } from '../../engine/model/cache.js';

const log = getLogger('vernal.mybatis');

/** Puts `files` in place of a configuration's mapper files, or throws all that is wrong and changes nothing. */
export function reloadMappers(configuration: MybatisConfiguration, files: readonly MapperSourceFile[]): void {
  const previous = configuration.catalog;
  configuration.replaceFiles(files, (problems) => rebindMappers(configuration, previous, problems));
  // Fragments, result maps and nested selects cross namespaces, so no cache can be trusted.
  for (const store of new Set([...previous.caches.stores(), ...configuration.caches.stores()])) {
    drop(store).catch((error: unknown) => log.error(`A cache was not dropped after a reload: ${messageOf(error)}`));
  }
}

async function drop(store: Cache): Promise<void> {
  const write = randomUUID();
  try {
    await store.beforeWrite(write);
  } finally {
    await store.afterWrite(write);
  }
}
