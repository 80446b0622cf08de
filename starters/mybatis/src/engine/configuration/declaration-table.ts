import { didYouMean } from '@vernal/core/support';
import { MybatisError } from '../model/mybatis-error.js';
import { describePlace, errorAt, type Place } from '../model/place.js';
import type { Declaration } from '../parse/parse-mapper.js';
import type { UnreadFiles } from './unread-files.js';

const namespaceOf = (id: string): string => id.slice(0, id.lastIndexOf('.') + 1);

/** Statements, result maps or fragments by id. One written for the current database hides the general one. */
export class DeclarationTable<T> {
  readonly #noun: string;
  readonly #missingCode: string;
  readonly #unread: UnreadFiles;
  readonly #databaseId: string | undefined;
  readonly #declarations = new Map<string, Declaration<T>>();

  constructor(noun: string, missingCode: string, unread: UnreadFiles, databaseId?: string) {
    this.#unread = unread;
    this.#noun = noun;
    this.#missingCode = missingCode;
    this.#databaseId = databaseId;
  }

  ids(): string[] {
    return [...this.#declarations.keys()];
  }

  add(declaration: Declaration<T>): void {
    const { id, databaseId, place } = declaration;
    if (databaseId !== undefined && databaseId !== this.#databaseId) return;
    const earlier = this.#declarations.get(id);
    if (earlier && earlier.databaseId === databaseId) {
      const message = `the ${this.#noun} '${id}' is already declared at ${describePlace(earlier.place)}.`;
      throw errorAt(place, 'VERNAL_DUPLICATE_MAPPER_ID', message, 'Rename or remove one of the two.');
    }
    if (earlier?.databaseId === undefined) this.#declarations.set(id, declaration);
  }

  find(id: string): Declaration<T> | undefined {
    return this.#declarations.get(id);
  }

  /** `from` is where the reference is written. An id without its namespace will do while only one has it. */
  get(id: string, from?: Place): Declaration<T> {
    const exact = this.#declarations.get(id);
    if (exact) return exact;
    this.#unread.throwIfHiding(String(id));
    const matches = this.ids().filter((known) => known === namespaceOf(known) + id);
    if (matches.length === 1) return this.get(matches[0] as string);
    const problem =
      matches.length > 1
        ? `${this.#noun} '${id}' without a namespace: it could be ${matches.join(' or ')}.`
        : `${this.#noun} '${id}'.${this.#suggest(String(id))}`;
    const action = `Correct the id, or declare the ${this.#noun} and check that its file is loaded.`;
    throw from
      ? errorAt(from, this.#missingCode, `there is no ${problem}`, action)
      : new MybatisError(this.#missingCode, `There is no ${problem}`, { action });
  }

  /** A long namespace would make every id in it look near, so names are compared without it. */
  #suggest(id: string): string {
    const namespace = namespaceOf(id);
    const name = id.slice(namespace.length);
    const ids = this.ids();
    const siblings = ids.flatMap((known) => (namespaceOf(known) === namespace ? known.slice(namespace.length) : []));
    const elsewhere = ids.find((known) => known === namespaceOf(known) + name);
    return didYouMean(name, siblings) || (elsewhere ? ` Did you mean '${elsewhere}'?` : '');
  }
}
