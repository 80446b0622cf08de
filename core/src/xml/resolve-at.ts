import type { Environment } from '../environment/index.js';
import { VernalError } from '../errors/index.js';
import type { Tag } from './tag.js';

/** Resolves placeholders now; a failure names the element's place. */
export function resolveAt(environment: Environment, { place }: Pick<Tag, 'place'>, text: string): string {
  try {
    return environment.resolvePlaceholders(text).trim();
  } catch (cause) {
    if (!(cause instanceof VernalError)) throw cause;
    throw new VernalError(cause.code, `${place}: ${cause.message}`, { action: cause.action, cause });
  }
}
