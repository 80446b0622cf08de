import type { Placeholder } from '../sql/placeholders.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import { bindValue, type BoundValue, isTyped } from '../values/bind-value.js';
import type { TimeZone } from '../values/time-zone.js';
import { labelsFor } from './column-labels.js';
import { mysqlLiteral, type TextRules } from './mysql-literal.js';
import type { ServerSettings } from './server-settings.js';

/** A statement as it is sent. */
export interface RenderedSql {
  readonly sql: string;
  /** The values that would not fit in a packet as literals, for the `?` that remain. */
  readonly parameters: Buffer[] | undefined;
}

/** A server that skips the comment would see the end of it inside quotes. */
const IN_COMMENT: TextRules = { isUnicode: false, backslashEscapes: false };
const DIGITS = /^\s*\d+\s*$/;
/** A character has up to three bytes, of two hexadecimal digits each. */
const MOST_BYTES_FOR_A_CHARACTER = 6;
const LONG_VALUE = 256;
/** Next to any other character, a literal could run together with it. */
const SEPARATOR = /[\s(),=-]/;

/** The text of a statement, cut at its placeholders, into which values are written. */
export class LiteralSql {
  readonly #placeholders: readonly Placeholder[];
  /** One more than there are placeholders. */
  readonly #pieces: readonly string[];
  readonly #length: number;
  readonly #zone: TimeZone;

  constructor(plan: StatementPlan, zone: TimeZone) {
    this.#placeholders = plan.placeholders;
    this.#pieces = piecesOf(plan);
    this.#length = plan.text.length;
    this.#zone = zone;
  }

  render(values: readonly unknown[], server: ServerSettings): RenderedSql {
    const bound = new Array<BoundValue>(values.length);
    let length = this.#length;
    for (let index = 0; index < values.length; index++) {
      length += contentOf((bound[index] = bindValue(values[index], index)))?.length ?? 0;
    }
    const mayOverflow = length * MOST_BYTES_FOR_A_CHARACTER > server.maxPacket;
    let parameters: Buffer[] | undefined;
    let sql = this.#pieces[0]!;
    for (let index = 0; index < bound.length; index++) {
      const content = mayOverflow ? contentOf(bound[index]!) : undefined;
      if (content && content.length >= LONG_VALUE) {
        (parameters ??= []).push(typeof content === 'string' ? Buffer.from(content) : content);
        sql += typeof content === 'string' ? 'convert(? using utf8mb4)' : '?';
      } else {
        sql += this.#literal(bound[index]!, index, server);
      }
      sql += this.#pieces[index + 1]!;
    }
    return { sql, parameters };
  }

  #literal(value: BoundValue, index: number, rules: TextRules): string {
    const { role, inExecutableComment, precedesQuote } = this.#placeholders[index]!;
    // LIMIT takes no quotes, and its value often comes straight from a query string.
    if (role === 'count' && typeof value === 'string' && DIGITS.test(value)) return value.trim();
    // As the server reads a parameter there.
    if (role === 'count' && value === null) return '0';
    const literal = mysqlLiteral(value, index, inExecutableComment ? IN_COMMENT : rules, this.#zone);
    // In `? 'alias'`, the server would join the two texts.
    return precedesQuote && literal.startsWith("'") ? `(${literal})` : literal;
  }
}

function contentOf(value: BoundValue): string | Buffer | undefined {
  if (typeof value === 'string' || Buffer.isBuffer(value)) return value;
  return isTyped(value) && (value.kind === 'json' || value.kind === 'array') ? value.text : undefined;
}

function piecesOf(plan: StatementPlan): string[] {
  const { text, placeholders } = plan;
  if (placeholders.length === 0) return [text];
  const labels = labelsFor(plan);
  const ends = [...placeholders.map(({ offset }) => offset), text.length];
  return ends.map((end, index) => {
    const start = index === 0 ? 0 : ends[index - 1]! + 1;
    let piece = '';
    let copied = start;
    for (let label; (label = labels[0]) && label.offset <= end; labels.shift()) {
      piece += text.slice(copied, label.offset) + label.clause;
      copied = label.offset;
    }
    piece += text.slice(copied, end);
    const [followsValue, precedesValue] = [index > 0, index < placeholders.length];
    if (followsValue && end > start && !SEPARATOR.test(piece[0]!)) piece = ` ${piece}`;
    return precedesValue && !SEPARATOR.test(piece.at(-1) ?? '') ? `${piece} ` : piece;
  });
}
