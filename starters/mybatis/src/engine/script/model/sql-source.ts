import type { XmlNode } from '@vernal/core/support';

/** A place in a mapper. For annotation text, `file` names the method and `line` counts within the text. */
export interface SourcePlace {
  readonly file: string;
  readonly line: number;
}

/** What one `#{property, option=value}` says. */
export interface ParameterMapping extends SourcePlace {
  readonly property: string;
  readonly mode: 'IN' | 'OUT' | 'INOUT';
  readonly jdbcType?: string;
  readonly jdbcTypeName?: string;
  readonly javaType?: string;
  readonly typeHandler?: string;
  readonly numericScale?: number;
  readonly resultMap?: string;
}

/** A statement as it goes to the database. */
export interface BoundSql {
  /** With `?` placeholders. The same branches give the very same string. */
  readonly sql: string;
  /** One for each placeholder, before any type handler; never `undefined`. The array belongs to the caller. */
  readonly values: unknown[];
  /** One for each placeholder. The array is shared by all renderings that took the same branches. */
  readonly parameters: readonly ParameterMapping[];
}

/** A name that a statement reads from its parameter: no `<bind>` or `<foreach>` declares it. */
export interface ParameterReference extends SourcePlace {
  /** The root: `user` in `#{user.name}`. */
  readonly name: string;
  /** What is read from the root, where the text says it: `name` in `#{user.name}`. */
  readonly member?: string;
  readonly kind: 'placeholder' | 'substitution' | 'expression';
  /** In or under a test that a call without any parameter passes by: a shared fragment's, or `_parameter != null`. */
  readonly isGuarded?: boolean;
}

/** A compiled statement. */
export interface SqlSource {
  /** `parameter` is what the caller passed, unwrapped: a value, an object, a list, or `NamedParameters`. */
  render(parameter?: unknown): BoundSql;
  /** Every `#{}` written in the statement, in any branch. If none asks for a type handler, no rendering does. */
  readonly mappings: readonly ParameterMapping[];
  readonly references: readonly ParameterReference[];
  /** Every `${}` that is left for run time. */
  readonly substitutions: readonly (SourcePlace & { readonly expression: string })[];
  /** The `test` of every `<if>` and `<when>`. */
  readonly tests: readonly (SourcePlace & { readonly expression: string })[];
  /** The body as it is written, with its variables replaced and its fragments in place. */
  expand?(): readonly XmlNode[];
  /** The text is made for each call, so the lists above say nothing of it. */
  readonly isComputed?: boolean;
}
