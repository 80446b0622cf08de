import type { Evaluator } from '../../expression/compile-expression.js';
import { describeKind } from '../../expression/value-kinds.js';
import type { Frame } from '../render/frame.js';
import { memoize } from '../model/memoize.js';
import { placeholderNode } from './placeholder-node.js';
import type { Scope } from '../render/scope.js';
import { excerpt, scriptError } from '../model/script-error.js';
import { fixedText, joinPieces, sequence, type SqlNode } from '../render/sql-node.js';
import { type SqlContext, SqlReader } from './sql-reader.js';
import type { SourcePlace } from '../model/sql-source.js';
import { guardedText, isSafeCode, isSafeText, rawText } from './substitution-text.js';

const PLACEHOLDERS = /(\\)?(#)\{(?:([^{}]*)\})?/g;
/** A placeholder may hold substitutions: `#{rows[${i}].name}`. */
const ALL_MARKS = /(\\)?(?:(#)\{(?:((?:[^{}$]|\$\{[^{}]*\}|\$)*)\})?|\$\{(?:((?:[^{}]|\{[^{}]*\})*)\})?)/g;

/** Compiles the texts of one statement, in order, following its quotes and comments from one to the next. */
export class TextCompiler {
  readonly #reader = new SqlReader();
  #quotedPlaceholder: Error | undefined;

  /** Whether whitespace here does nothing but separate words. */
  get inCode(): boolean {
    return this.#reader.context === 'code';
  }

  /** Text with `#{}` and `${}`. */
  text(text: string, place: SourcePlace, scope: Scope): SqlNode {
    return this.#compile(text, ALL_MARKS, place, scope);
  }

  /** An attribute such as `open` or `prefix`, or the value of a `${}`: only `#{}` means something there. */
  affix(text: string | undefined, place: SourcePlace, scope: Scope): SqlNode {
    return this.#compile(text ?? '', PLACEHOLDERS, place, scope);
  }

  /** Compiles the two sides of a test. */
  either(first: () => SqlNode, second: () => SqlNode): [SqlNode, SqlNode] {
    return this.#reader.either(first, second);
  }

  /** Quotes that do not balance mean that the text was misread, and then nothing is held against it. */
  finish(): void {
    if (this.#quotedPlaceholder && this.#reader.context !== 'quoted') throw this.#quotedPlaceholder;
  }

  #compile(text: string, marks: RegExp, { file, line }: SourcePlace, scope: Scope): SqlNode {
    const nodes: SqlNode[] = [];
    let fixed = '';
    let end = 0;
    const keep = (sql: string): void => {
      fixed += sql;
      this.#reader.read(sql);
    };
    for (const match of text.matchAll(marks)) {
      const before = text.slice(end, match.index);
      keep(before);
      line += lineBreaks(before);
      end = match.index + match[0].length;
      const node = match[1] ? undefined : this.#mark(match, { file, line }, scope);
      line += lineBreaks(match[0]);
      if (node) {
        nodes.push(fixedText(fixed), node);
        fixed = '';
      } else fixed += match[0].slice(match[1] ? 1 : 0);
    }
    keep(text.slice(end));
    return sequence([...nodes, fixedText(fixed)], joinPieces);
  }

  /** Nothing, for a mark that stays text. */
  #mark(
    [whole, , hash, placeholder, substitution]: RegExpMatchArray,
    place: SourcePlace,
    scope: Scope,
  ): SqlNode | undefined {
    const { context } = this.#reader;
    const inert = context === 'quoted' || context === 'comment';
    if (substitution !== undefined) return substitutionNode(substitution, place, scope, context);
    if (placeholder === undefined) {
      if (inert) return undefined;
      throw scriptError(
        'VERNAL_INVALID_PLACEHOLDER',
        place,
        `'${hash ?? '$'}{' is not closed.`,
        "Add the missing '}'.",
      );
    }
    if (context === 'comment') return undefined;
    if (context === 'quoted') {
      const message = `${excerpt(whole)} stands inside quotes, where it would be a question mark and not a parameter.`;
      const action = "Remove the quotes. For a pattern, write concat('%', #{name}, '%') or use <bind>.";
      this.#quotedPlaceholder ??= scriptError('VERNAL_QUOTED_PLACEHOLDER', place, message, action);
    }
    return placeholder.includes('${')
      ? computedPlaceholder(placeholder, place, scope)
      : placeholderNode(placeholder, place, scope);
  }
}

function lineBreaks(text: string): number {
  return text.split('\n').length - 1;
}

/** Text that is known only at run time. It is a decision like any other, and is compiled once for each value. */
function computedNode(textOf: (frame: Frame) => string, compile: (text: string) => SqlNode): SqlNode {
  const nodeFor = memoize(compile);
  return {
    run(frame) {
      const text = textOf(frame);
      frame.branch = frame.branch.after(text);
      nodeFor(text).run?.(frame);
    },
    write: (replay) => nodeFor(replay.next<string>()).write(replay),
  };
}

function substitutionNode(expression: string, place: SourcePlace, scope: Scope, context: SqlContext): SqlNode {
  const inert = context === 'quoted' || context === 'comment';
  const evaluate = scope.expression(expression, place, 'substitution');
  scope.findings.substitutions.push({ expression: expression.trim(), ...place });
  const written = scope.writtenTexts(expression);
  const isSafe = context === 'code' ? isSafeCode : isSafeText;
  const isKnownSafe = memoize((text) => written.includes(text) || isSafe(text));
  const guarded = (frame: Frame): string => {
    const value = evaluate(frame);
    const text = guardedText(value, isKnownSafe);
    if (text !== undefined) return text;
    throw scriptError(
      'VERNAL_UNSAFE_SUBSTITUTION',
      place,
      `\${${excerpt(expression)}} is given ${describeKind(value)} that is not a number or a list of identifiers.`,
      `If it is a value, bind it with #{} instead. If it is SQL that your own code writes, pass ${excerpt(expression)} ` +
        "as rawSql(text), imported from '@vernal/starter-mybatis'. To let any text through, as MyBatis does, set " +
        "textSubstitution to 'raw' (mybatis.configuration.text-substitution: raw).",
    );
  };
  return computedNode(
    scope.options.textSubstitution === 'raw' ? (frame) => rawText(evaluate(frame)) : guarded,
    (text) => (inert ? fixedText(text) : new TextCompiler().affix(text, place, scope.detached())),
  );
}

/** What is substituted here chooses a value and never reaches the SQL, so it needs no guard. */
function computedPlaceholder(content: string, place: SourcePlace, scope: Scope): SqlNode {
  const parts = content.split(/\$\{([^{}]*)\}/).map((part, at): Evaluator<Frame> => {
    return at % 2 === 0 ? () => part : scope.expression(part, place, 'substitution');
  });
  // Its options are listed with the statement's, under a stand-in for the computed name.
  const options = /,[^\]]*$/.exec(content)?.[0];
  if (options && !options.includes('${')) placeholderNode(`_parameter${options}`, place, scope);
  return computedNode(
    (frame) => parts.reduce((text, part) => text + rawText(part(frame)), ''),
    (text) => placeholderNode(text, place, scope.detached()),
  );
}
