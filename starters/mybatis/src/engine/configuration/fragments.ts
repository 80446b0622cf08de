import type { XmlElement } from '@vernal/core/support';
import { qualify } from '../model/statement-definition.js';
import type { Declaration } from '../parse/parse-mapper.js';
import type { ScriptOptions } from '../script/script-options.js';
import { DeclarationTable } from './declaration-table.js';

/** The `<sql>` elements of a configuration. */
export class Fragments {
  readonly #table: DeclarationTable<XmlElement>;
  readonly #namespaces = new Map<string, string>();

  constructor(databaseId: string | undefined) {
    this.#table = new DeclarationTable('fragment', 'VERNAL_NO_SUCH_FRAGMENT', databaseId);
  }

  add(namespace: string, declaration: Declaration<XmlElement>): void {
    this.#namespaces.set(declaration.place.file, namespace);
    this.#table.add(declaration);
  }

  /** A short id is looked for in the statement's namespace, as in MyBatis, and then beside the `<include>`. */
  seenFrom(namespace: string): Pick<ScriptOptions, 'findFragment' | 'fragmentIds'> {
    const find = (within: string, refid: string) => this.#table.find(qualify(within, refid));
    const prefix = `${namespace}.`;
    return {
      findFragment: (refid, from) =>
        (find(namespace, refid) ?? find(this.#namespaces.get(from.file) ?? namespace, refid))?.read(),
      fragmentIds: () => this.#table.ids().map((id) => (id.startsWith(prefix) ? id.slice(prefix.length) : id)),
    };
  }
}
