/** Each under one of its spellings: `neq` and `<>` are `!=`. */
export type BinaryOperator =
  | '=='
  | '!='
  | '<'
  | '<='
  | '>'
  | '>='
  | 'in'
  | 'not in'
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '&'
  | '|'
  | '^'
  | '<<'
  | '>>'
  | '>>>';

/** What Java's type of a literal decides and its JavaScript value cannot say: `2.0` is no integer, `'%'` is a char. */
export type LiteralForm = 'decimal' | 'char';

/** A parsed OGNL expression. `written` is the spelling of a literal or an operator, such as `007` or `neq`. */
export type Syntax = Readonly<
  | { kind: 'literal'; value: unknown; form?: LiteralForm; written?: string }
  | { kind: 'name'; name: string; fromRoot?: boolean }
  | { kind: 'variable'; name: string }
  | { kind: 'map'; entries: readonly (readonly [key: Syntax, value: Syntax | undefined])[] }
  | { kind: 'this' }
  | { kind: 'list'; items: readonly Syntax[] }
  | { kind: 'property'; target: Syntax; name: string }
  | { kind: 'index'; target: Syntax; index: Syntax }
  | { kind: 'call'; target: Syntax; name: string; args: readonly Syntax[] }
  | { kind: 'static'; type: string; name: string; args?: readonly Syntax[] }
  | { kind: 'projection'; target: Syntax; mode: 'map' | '?' | '^' | '$'; body: Syntax }
  | { kind: 'instanceof'; target: Syntax; type: string }
  | { kind: 'unary'; operator: '!' | '-' | '+' | '~'; operand: Syntax }
  | { kind: 'logical'; operator: '&&' | '||'; written: string; left: Syntax; right: Syntax }
  | { kind: 'binary'; operator: BinaryOperator; written: string; left: Syntax; right: Syntax }
  | { kind: 'conditional'; test: Syntax; then: Syntax; otherwise: Syntax }
>;
