import { ExpressionFault } from './expression-fault.js';
import { parseExpression } from './parse-expression.js';
import type { Syntax } from './syntax-tree.js';

/**
 * The tree of an OGNL expression, for tools. There is none for an invalid one, which `inspectMappers` reports.
 *
 * @example
 * inspectExpression('user.name'); // { kind: 'property', target: { kind: 'name', name: 'user' }, name: 'name' }
 */
export function inspectExpression(source: string): Syntax | undefined {
  try {
    return parseExpression(source);
  } catch (error) {
    if (error instanceof ExpressionFault) return undefined;
    throw error;
  }
}
