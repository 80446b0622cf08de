import { VernalError } from '@vernal/core/support';

/** Text that `${}` may put into a statement unchecked. Only `rawSql` makes one, so parsed JSON never is one. */
export class RawSql {
  readonly #text: string;

  /** @internal */
  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

/**
 * Vouches for a piece of SQL, so that `${}` accepts it. Never pass it what a user typed: the text may hold `#{}`
 * placeholders for that.
 *
 * @example
 * await users.search({ scope: rawSql('and dept_id = #{deptId}'), deptId });
 */
export function rawSql(text: string): RawSql {
  if (typeof text === 'string') return new RawSql(text);
  throw new VernalError(
    'VERNAL_UNSAFE_SUBSTITUTION',
    `rawSql() takes a string, not ${text === null ? 'null' : typeof text}.`,
    {
      action: "Pass the SQL as a string; '' stands for none.",
    },
  );
}
