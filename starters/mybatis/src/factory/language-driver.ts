import type { LanguageContext, LanguageDriver as Translator } from '../engine/index.js';

/**
 * Translates statements from another language into MyBatis's own. A statement chooses one with `lang` or `@Lang`. Any
 * object with the method will do; extend this class for a driver that is to be found as a bean.
 */
export abstract class LanguageDriver implements Translator {
  /** Gives SQL with `#{}`, which may be wrapped in `<script>`, or a function that gives it for each call's parameter. */
  abstract createSqlSource(script: string, context: LanguageContext): string | ((parameter: unknown) => string);
}
