import type { XmlElement } from '@vernal/core/support';
import { qualify } from '../model/statement-definition.js';
import type { Declaration } from '../parse/parse-mapper.js';
import type { ScriptOptions } from '../script/model/script-options.js';
import { DeclarationTable } from './declaration-table.js';
import type { UnreadFiles } from './unread-files.js';

/** The `<sql>` elements of a configuration. */
export class Fragments {
  readonly #table: DeclarationTable<XmlElement>;
  readonly #namespaces = new Map<string, string>();
  readonly #unread: UnreadFiles;

  constructor(unread: UnreadFiles, databaseId: string | undefined) {
    this.#unread = unread;
    this.#table = new DeclarationTable('fragment', 'VERNAL_NO_SUCH_FRAGMENT', unread, databaseId);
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
      findFragment: (refid, from) => {
        const found = find(namespace, refid) ?? find(this.#namespaces.get(from.file) ?? namespace, refid);
        if (!found) this.#unread.throwIfHiding(qualify(namespace, refid));
        return found?.read();
      },
      fragmentIds: () => this.#table.ids().map((id) => (id.startsWith(prefix) ? id.slice(prefix.length) : id)),
    };
  }
}
