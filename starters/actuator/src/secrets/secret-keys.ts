import { type ApplicationContext, inspectBean, maskSecrets, sensitiveKeysOf } from '@vernal/core';

export const MASK = '******';

/** The shell's folders, whose names only look like "password". */
const HARMLESS = new Set(['PWD', 'OLDPWD']);

const wordsOf = (key: string): string[] => key.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
/** The same for every spelling of a key, that of a variable included. */
const idOf = (key: string): string => wordsOf(key).join('');

/** Which keys hold secrets. Whatever lies below such a key is secret too. */
export class SecretKeys {
  readonly #ids = new Set<string>();
  /** Of beans that are not bound yet, so that nobody knows which of their fields are sensitive. */
  readonly #unbound = new Set<string>();

  constructor(context: ApplicationContext) {
    for (const key of sensitiveKeysOf(context.environment)) this.add(key);
    for (const name of context.getBeanDefinitionNames()) {
      const bean = inspectBean(context, name);
      const prefix = bean?.instance === undefined ? bean?.propertiesPrefix() : undefined;
      if (prefix !== undefined) this.#unbound.add(idOf(prefix));
    }
  }

  add(key: string): void {
    this.#ids.add(idOf(key));
  }

  has(key: string): boolean {
    if (HARMLESS.has(key)) return false;
    const parts = key.split('.');
    return (
      isBelow(key, this.#ids) || parts.some((_, last) => maskSecrets(parts.slice(0, last + 1).join('.'), '') === MASK)
    );
  }

  /** Also true where the key only might hold a secret. */
  hides(key: string): boolean {
    const isInlineJson = idOf(key) === 'springapplicationjson';
    return isInlineJson || this.has(key) || this.#unbound.has('') || isBelow(key, this.#unbound);
  }
}

function isBelow(key: string, ids: ReadonlySet<string>): boolean {
  let id = '';
  return wordsOf(key).some((word) => ids.has((id += word)));
}
