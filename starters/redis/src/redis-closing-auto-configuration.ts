import { AutoConfiguration } from '@vernal/autoconfigure';
import type { Redis } from 'ioredis';
import { closeWithContext } from './client/close-with-context.js';

/** Closes the application's own clients safely. It goes by their shape, so it needs neither a setting nor ioredis. */
@AutoConfiguration()
export class RedisClosingAutoConfiguration {
  postProcessBeforeInitialization(bean: unknown): void {
    if (typeof bean !== 'object' || bean === null || Symbol.asyncDispose in bean) return;
    if (['shutdown', 'quit', 'sendCommand', 'disconnect'].every((name) => name in bean))
      closeWithContext(bean as Redis);
  }
}
