import { simpleName } from '@vernal/core/support';
import type { ClassModel, Type } from '../model/code.js';
import { wordsOf } from '../model/names.js';
import type { Usage } from '../model/usage.js';
import { columnType, scalarType } from '../model/value-types.js';
import { classOf, type ClassTable, fieldOf, fieldsOf } from './class-table.js';

const BY_LAST_WORD: readonly (readonly [RegExp, string])[] = [
  [/^(time|date|at|timestamp)$/, 'Date'],
  [/^(count|num|sort|qty|quantity|age|size|limit|offset|year|stock|version|level|increment|minute|days)$/, 'number'],
];

/** The type that a `javaType` or a `jdbcType` gives a value. */
export const declaredType = ({ javaType, jdbcType }: Usage): string | undefined =>
  scalarType(javaType) ?? columnType(jdbcType);

/** `${}` takes text other than names only as a `RawSql`. A value that is also bound is data, not SQL. */
export const allowingRawSql = (type: Type, usage: Usage | undefined): Type =>
  type === 'string' && usage?.isSubstituted && !usage.isBound ? 'string | RawSql' : type;

/** Gives a type to a value that nothing declares, from its uses and its name. */
export class ValueGuesser {
  readonly #classes: ClassTable;
  /** The types that names are declared with elsewhere. */
  readonly #seen = new Map<string, Set<string>>();

  constructor(classes: ClassTable) {
    this.#classes = classes;
  }

  learn(name: string, type: Type | undefined): void {
    if (typeof type !== 'string' || type === 'unknown') return;
    this.#seen.set(name, (this.#seen.get(name) ?? new Set<string>()).add(type));
  }

  /** A parameter's id may be a number or text; a field has to be one of them. */
  guess(name: string, usage: Usage, isParameter: boolean): Type {
    if (usage.element) {
      const of = this.guess(
        usage.itemName === 'item' ? name.replace(/(List|s)$/, '') : (usage.itemName ?? ''),
        usage.element,
        isParameter,
      );
      return usage.isMap ? { kind: 'record', of: 'unknown' } : { kind: 'array', of };
    }
    if (usage.members.size === 0)
      return declaredType(usage) ?? allowingRawSql(this.#scalar(name, usage, isParameter), usage);
    const model = this.classFor(name, usage);
    if (!model) return this.objectOf(usage, isParameter);
    this.absorb({ kind: 'class', model }, usage);
    return { kind: 'class', model };
  }

  objectOf(usage: Usage, isParameter: boolean): Type {
    const members = [...usage.members].map(([name, member]) => ({
      name,
      type: this.guess(name, member, isParameter),
      isOptional: member.isOptional || !isParameter || usage.members.size > 4,
    }));
    return { kind: 'object', members };
  }

  /** The class that a value is named after, or the smallest that has all the several properties read from it. */
  classFor(name: string, { members }: Usage): ClassModel | undefined {
    const models = [...this.#classes.models.values()].filter((it) => !it.constants && !it.exampleColumns);
    const fitting = models
      .filter((model) => [...members.keys()].every((key) => fieldsOf(model).some((field) => field.name === key)))
      .sort((a, b) => fieldsOf(a).length - fieldsOf(b).length);
    const named = models.find(({ javaName }) => simpleName(javaName).toLowerCase() === name.toLowerCase());
    return named ?? (members.size > 2 ? fitting[0] : undefined);
  }

  /** Gives a class the fields that a statement reads from it. */
  absorb(type: Type | undefined, usage: Usage): void {
    if (typeof type === 'object' && 'of' in type && usage.element) this.absorb(type.of, usage.element);
    const model = classOf(type);
    if (!model || model.constants) return;
    if (usage.members.has('oredCriteria')) model.exampleColumns ??= new Set();
    for (const [name, member] of usage.members) {
      if (model.exampleColumns && /^(oredCriteria|distinct|orderByClause)$/.test(name)) continue;
      const field = fieldOf(model, name);
      field.usage.merge(member);
      this.absorb(field.type, member);
    }
  }

  #scalar(name: string, { comparedWith }: Usage, isParameter: boolean): string {
    const [known, rival] = this.#seen.get(name) ?? [];
    if (known !== undefined && rival === undefined) return known;
    if (comparedWith) return comparedWith;
    const words = wordsOf(name);
    if (/^(is|has)$/.test(words[0] ?? '')) return 'boolean';
    if (words.at(-1) === 'id') return isParameter ? 'number | string' : 'number';
    const type = BY_LAST_WORD.find(([pattern]) => pattern.test(words.at(-1) ?? ''))?.[1];
    return (
      type ?? (isParameter && /^(value|item|status|type|)$/.test(words.at(-1) ?? '') ? 'number | string' : 'string')
    );
  }
}
