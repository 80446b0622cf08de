/** What a {@link LanguageDriver} is told of the statement that it translates. */
export interface LanguageContext {
  /** With its namespace. */
  readonly statementId: string;
  readonly databaseId: string | undefined;
}

/**
 * Translates statements from another language into MyBatis's own: SQL with `#{}`, which may be wrapped in `<script>`.
 * A statement chooses one with `lang` or `@Lang`. Any object with the method will do; extend this class for a driver
 * that is to be found as a bean.
 *
 * @example
 * class ColonDriver extends LanguageDriver {
 *   createSqlSource(script: string) { return script.replace(/(?<!:):(\w+)/g, '#{$1}'); }
 * }
 */
export abstract class LanguageDriver {
  /**
   * Called once for each statement. `script` has its fragments included, and is wrapped in `<script>` if it has elements.
   *
   * @returns The text, which is then checked at start-up; or a function that gives it for the parameter of each call.
   */
  abstract createSqlSource(script: string, context: LanguageContext): string | ((parameter: unknown) => string);
}

/** A driver, its class, or the name under which it is registered. */
export type LanguageReference = string | LanguageDriver | (new () => LanguageDriver);
