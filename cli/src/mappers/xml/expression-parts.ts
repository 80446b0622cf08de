import { type ExpressionSyntax, inspectExpression } from '@vernal/starter-mybatis';

/** Every part of an OGNL expression, each before its own parts. An invalid expression has none. */
export function partsOf(expression: string): ExpressionSyntax[] {
  const descend = (syntax: ExpressionSyntax): ExpressionSyntax[] => [syntax, ...childrenOf(syntax).flatMap(descend)];
  const root = inspectExpression(expression);
  return root ? descend(root) : [];
}

export function childrenOf(syntax: ExpressionSyntax): readonly ExpressionSyntax[] {
  switch (syntax.kind) {
    case 'map':
      return syntax.entries.flatMap(([key, value]) => (value ? [key, value] : [key]));
    case 'list':
      return syntax.items;
    case 'property':
    case 'instanceof':
      return [syntax.target];
    case 'index':
      return [syntax.target, syntax.index];
    case 'call':
      return [syntax.target, ...syntax.args];
    case 'static':
      return syntax.args ?? [];
    case 'projection':
      return [syntax.target, syntax.body];
    case 'unary':
      return [syntax.operand];
    case 'logical':
    case 'binary':
      return [syntax.left, syntax.right];
    case 'conditional':
      return [syntax.test, syntax.then, syntax.otherwise];
    default:
      return [];
  }
}

/** `user.name`, where the syntax is nothing but names and dots. */
export function pathOf(syntax: ExpressionSyntax): string | undefined {
  if (syntax.kind === 'name') return syntax.name;
  if (syntax.kind !== 'property') return undefined;
  const owner = pathOf(syntax.target);
  return owner && `${owner}.${syntax.name}`;
}

type Literal = Extract<ExpressionSyntax, { kind: 'literal' }>;

/** Where the syntax has one of these operators and a literal on either side: the literal, and the other side. */
export function withLiteral(
  syntax: ExpressionSyntax | undefined,
  operators: readonly string[],
): { operand: ExpressionSyntax; literal: Literal } | undefined {
  if (syntax?.kind !== 'binary' || !operators.includes(syntax.operator)) return undefined;
  const { left, right } = syntax;
  if (right.kind === 'literal') return { operand: left, literal: right };
  return left.kind === 'literal' ? { operand: right, literal: left } : undefined;
}
