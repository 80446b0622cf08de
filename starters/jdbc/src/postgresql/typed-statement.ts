import type { BoundValue } from '../values/bind-value.js';
import type { ParameterType } from './describe-parameters.js';
import type { Casts, NumberedSql } from './numbered-sql.js';
import { carriesExactly, isSpoiltByCast, neededCast } from './parameter-types.js';

/** Gives the types of a text's parameters, or nothing where the server refuses it. */
export type Describe = (text: string) => Promise<readonly ParameterType[] | undefined>;

/** A parameter's index, and the type that its value needs. */
type Wish = readonly [index: number, cast: string];

const MOST_VARIANTS = 64;

/**
 * A statement with casts on some parameters, and the types that the server gives them all. Values that need more casts
 * lead to a variant, for which the server is asked once.
 */
export class TypedStatement {
  readonly text: string;
  /** Undefined where the server refuses the statement as it stands. */
  readonly types: readonly ParameterType[] | undefined;
  /** The same for statements that can share one prepared statement. */
  readonly key: string;
  readonly #sql: NumberedSql;
  readonly #casts: Casts;
  /** The parameters whose cast has been tried, whether or not the server took it. */
  readonly #settled: ReadonlySet<number>;
  readonly #variants = new Map<string, TypedStatement>();

  constructor(sql: NumberedSql, types?: readonly ParameterType[], casts: Casts = [], settled = new Set<number>()) {
    this.text = sql.text(casts);
    this.types = types;
    this.key = `${types?.map(({ oid }) => oid).join()};${this.text}`;
    this.#sql = sql;
    this.#casts = casts;
    this.#settled = settled;
  }

  /** The variant for some values. It is a promise only where the server has to be asked. */
  variantFor(values: readonly BoundValue[], describe: Describe): TypedStatement | Promise<TypedStatement> {
    const wishes = this.#wishes(values);
    if (!wishes) return this;
    const key = wishes.join();
    const known = this.#variants.get(key);
    if (known) return this.#goOnWith(known, values, describe);
    return this.#grant(wishes, describe).then((variant) => {
      if (this.#variants.size >= MOST_VARIANTS) this.#variants.clear();
      this.#variants.set(key, variant);
      return this.#goOnWith(variant, values, describe);
    });
  }

  /** Whether the values would arrive whole even if the server has kept these types while columns changed. */
  carries(values: readonly BoundValue[]): boolean {
    const { types } = this;
    return types?.length === values.length && values.every((value, index) => carriesExactly(types[index]!, value));
  }

  /** `coalesce(?, ?)` of 'none' and 0 can only be text. */
  #goOnWith(
    variant: TypedStatement,
    values: readonly BoundValue[],
    describe: Describe,
  ): TypedStatement | Promise<TypedStatement> {
    const isSpoilt = values.some((value, at) => isSpoiltByCast(value, this.types?.[at], variant.types?.[at]));
    return isSpoilt ? this : variant.variantFor(values, describe);
  }

  #wishes(values: readonly BoundValue[]): Wish[] | undefined {
    const { parameters } = this.#sql;
    let wishes: Wish[] | undefined;
    for (let index = 0; index < parameters.length; index++) {
      const cast = neededCast(values[index]!, parameters[index]!, this.types?.[index]);
      if (cast && !this.#settled.has(index)) (wishes ??= []).push([index, cast]);
    }
    return wishes;
  }

  /** Takes every cast that the server accepts. `lower(code) = ?` refuses a number, which then goes as text. */
  async #grant(wishes: readonly Wish[], describe: Describe): Promise<TypedStatement> {
    const settled = new Set([...this.#settled, ...wishes.map(([index]) => index)]);
    const all = withCasts(this.#casts, wishes);
    const typesWithAll = await describe(this.#sql.text(all));
    if (typesWithAll) return new TypedStatement(this.#sql, typesWithAll, all, settled);

    let [casts, types] = [this.#casts, this.types];
    const groups = this.#group(wishes);
    for (const group of groups.length > 1 ? groups : []) {
      const tried = withCasts(casts, group);
      const accepted = await describe(this.#sql.text(tried));
      if (accepted) [casts, types] = [tried, accepted];
    }
    return new TypedStatement(this.#sql, types, types ? casts : all, settled);
  }

  #group(wishes: readonly Wish[]): Wish[][] {
    const groups = new Map<string, Wish[]>();
    for (const wish of wishes) {
      const [index] = wish;
      const key = `${this.types?.[index]?.oid} ${this.#sql.parameters[index]!.context}`;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(wish);
    }
    return [...groups.values()];
  }
}

function withCasts(casts: Casts, wishes: readonly Wish[]): Casts {
  const more = [...casts];
  for (const [index, cast] of wishes) more[index] = cast;
  return more;
}
