import { splitStatements } from './split-script.js';
import type { SqlLexer } from './sql-lexer.js';
import { StatementPlan } from './statement-plan.js';

const MAX_ENTRIES = 4096;
const MAX_CHARACTERS = 8_000_000;

/** The plans of a data source's statements, bounded since `<foreach>` makes a new text for each length. */
export class PlanCache {
  readonly #lexer: SqlLexer;
  readonly #plans = new Map<string, readonly StatementPlan[]>();
  #characters = 0;

  constructor(lexer: SqlLexer) {
    this.#lexer = lexer;
  }

  /** One plan for each statement in the text. */
  get(sql: string): readonly StatementPlan[] {
    return this.#plans.get(sql) ?? this.#add(sql);
  }

  clear(): void {
    this.#plans.clear();
    this.#characters = 0;
  }

  #add(sql: string): readonly StatementPlan[] {
    const parts = splitStatements(sql, this.#lexer);
    // A lone statement keeps its leading comment, which may be a hint for a proxy.
    const texts = parts.map((part) =>
      parts.length === 1 && sql.trimStart().startsWith('/*')
        ? sql.slice(0, sql.lastIndexOf(part.sql) + part.sql.length)
        : part.sql,
    );
    const plans = texts.map((text) => new StatementPlan(text, this.#lexer));
    this.#plans.set(sql, plans);
    this.#characters += sql.length;
    for (const oldest of this.#plans.keys()) {
      if (this.#plans.size <= MAX_ENTRIES && this.#characters <= MAX_CHARACTERS) break;
      this.#plans.delete(oldest);
      this.#characters -= oldest.length;
    }
    return plans;
  }
}
