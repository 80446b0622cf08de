import { findJsonOperators } from '../sql/json-operators.js';
import type { Placeholder } from '../sql/placeholders.js';
import type { SqlToken } from '../sql/sql-lexer.js';
import type { StatementPlan } from '../sql/statement-plan.js';

/** What the text says of one placeholder. */
export interface Parameter extends Placeholder {
  /** It stands where only an SQL array can, as in `any(?)` or `?::int[]`. */
  readonly takesArray: boolean;
  /** It stands where any type can, so the server infers none. */
  readonly takesAnyType: boolean;
  /** The same for placeholders that a `<foreach>` repeats, which can be given their types together. */
  readonly context: string;
}

/** The type to write after each placeholder, where there is one. */
export type Casts = readonly (string | undefined)[];

const TAKES_ARRAY = new Set(['any', 'all', 'some', 'unnest']);
const TAKES_ANY_TYPE = /^(concat|concat_ws|format|num_n(on)?nulls|pg_typeof|to_jsonb?|jsonb?_build_(object|array))$/;
const PUNCTUATION = new Set(['?', ',', '(', ')']);
const ARRAY_CAST = /^\s*(::|as\s)\s*[\w."]+( \w+)*\s*\[/i;

/** A statement with PostgreSQL's `$1` in place of `?`. */
export class NumberedSql {
  readonly parameters: readonly Parameter[];
  /** One more than there are parameters. */
  readonly #pieces: readonly string[];

  constructor(plan: StatementPlan) {
    const { text, placeholders } = plan;
    const tokens = plan.scan();
    const contexts = contextsOf(tokens);
    this.parameters = placeholders.map((placeholder) => {
      const { offset, tokenIndex, itemOf } = placeholder;
      const listsKeys = /^[|&]$/.test(tokens[tokenIndex - 1]?.text ?? '') && tokens[tokenIndex - 2]?.text === '?';
      return {
        ...placeholder,
        takesArray: TAKES_ARRAY.has(itemOf) || listsKeys || ARRAY_CAST.test(text.slice(offset + 1, offset + 80)),
        takesAnyType: TAKES_ANY_TYPE.test(itemOf) || isNullTest(tokens, tokenIndex),
        context: contexts[tokenIndex]!,
      };
    });
    const ends = [...placeholders.map(({ offset }) => offset), text.length];
    const escapes = findJsonOperators(text, tokens).escapes.map(({ start }) => start);
    this.#pieces = ends.map((end, index) => sliceWithout(text, index === 0 ? 0 : ends[index - 1]! + 1, end, escapes));
  }

  /** With no casts given, only those without which the server would refuse the statement. */
  text(casts: Casts = []): string {
    let text = this.#pieces[0]!;
    for (const [index, { takesAnyType }] of this.parameters.entries()) {
      const cast = casts[index] ?? (takesAnyType ? 'text' : undefined);
      const [before, behind] = [this.#pieces[index]!, this.#pieces[index + 1]!];
      if (/[\w$\u0080-\uffff]/.test(before.at(-1) ?? '')) text += ' ';
      text += cast ? `($${index + 1}::${cast})` : `$${index + 1}`;
      text += /^\w/.test(behind) ? ` ${behind}` : behind;
    }
    return text;
  }
}

function sliceWithout(text: string, start: number, end: number, omitted: readonly number[]): string {
  let slice = '';
  let copied = start;
  for (const offset of omitted.filter((each) => each >= start && each < end)) {
    slice += text.slice(copied, offset);
    copied = offset + 1;
  }
  return slice + text.slice(copied, end);
}

/** For each token, the last two before it that are not punctuation. */
function contextsOf(tokens: readonly SqlToken[]): string[] {
  let [older, newer] = ['', ''];
  return tokens.map(({ text }) => {
    const context = `${older} ${newer}`;
    if (!PUNCTUATION.has(text)) [older, newer] = [newer, text];
    return context;
  });
}

function isNullTest(tokens: readonly SqlToken[], index: number): boolean {
  if (tokens[index + 1]?.text !== 'is' || !/^(\(|,|[a-z]+)$/.test(tokens[index - 1]?.text ?? '')) return false;
  return tokens[index + (tokens[index + 2]?.text === 'not' ? 3 : 2)]?.text === 'null';
}
