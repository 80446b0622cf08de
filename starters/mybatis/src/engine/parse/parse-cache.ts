import { type CacheDeclaration, EVICTIONS } from '../model/cache-options.js';
import type { ElementReader } from './element-reader.js';

export function parseCache(reader: ElementReader): CacheDeclaration {
  const { element, place } = reader.checkAttributes();
  if (element.name === 'cache-ref') return { place, target: reader.required('namespace') };
  const javaName = /\.decorators\.(Lru|Fifo|Soft|Weak)Cache$/.exec(reader.optional('eviction') ?? '')?.[1];
  const options = {
    type: reader.optional('type'),
    eviction: EVICTIONS.find((name) => name === javaName?.toUpperCase()) ?? reader.oneOf('eviction', EVICTIONS),
    size: reader.integer('size'),
    flushInterval: reader.integer('flushInterval'),
    readOnly: reader.boolean('readOnly'),
    blocking: reader.boolean('blocking'),
    properties: reader.properties(),
  };
  return { place, options };
}
