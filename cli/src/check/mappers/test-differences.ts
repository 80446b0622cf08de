import type { ExpressionSyntax, StatementInfo } from '@vernal/starter-mybatis';
import { partsOf, pathOf, withLiteral } from '../../mappers/xml/expression-parts.js';
import type { Finding } from '../report/finding.js';
import { comparedWithEmpty } from './dropped-zeros.js';
import { type DeclaredTypes, guessKind } from './guess-kind.js';

const EXTENSIONS = ['AND', 'OR', '===', '!==', '<>'];

/** Warns of tests that mean something else in MyBatis. */
export function testDifferences(statement: StatementInfo, types: DeclaredTypes): Finding[] {
  return statement.tests.flatMap(({ expression, place }) =>
    [...differencesIn(expression, (name) => guessKind(name, statement, types))].map((message): Finding => {
      return { severity: 'warning', code: 'VERNAL_DIFFERS_FROM_MYBATIS', ...place, message };
    }),
  );
}

function* differencesIn(expression: string, kindOf: (name: string) => string | undefined): Iterable<string> {
  for (const name of comparedWithEmpty(expression)) {
    if (kindOf(name) === 'date') yield `if ${name} is a date, it is unequal to '' here. In MyBatis that test throws.`;
  }
  const parts = partsOf(expression);
  for (const part of parts) {
    const literal = withLiteral(part, ['==', '!='])?.literal;
    if (literal?.form === 'char')
      yield `${literal.written} is a string here. In MyBatis it is a char, which is compared as a number.`;
  }
  for (const part of parts) {
    const name = part.kind === 'unary' && part.operator === '!' ? pathOf(part.operand) : undefined;
    if (name && kindOf(name) === 'text')
      yield `!${name} is the opposite of ${name} here. In MyBatis a string can pass both.`;
  }
  const octal = parts.map(octalIn).find(Boolean);
  if (octal) yield `${octal} is decimal here. In MyBatis it is octal.`;
  const extension = parts.map(extensionIn).find(Boolean);
  if (extension) yield `a test may use ${extension} here. In MyBatis that throws.`;
}

function octalIn(part: ExpressionSyntax): string | undefined {
  return part.kind === 'literal' && part.form !== 'decimal' ? /^0\d+/.exec(part.written ?? '')?.[0] : undefined;
}

function extensionIn(part: ExpressionSyntax): string | undefined {
  if (part.kind === 'call') return part.name === 'includes' ? part.name : undefined;
  const isOperator = part.kind === 'binary' || part.kind === 'logical';
  return isOperator && EXTENSIONS.includes(part.written) ? part.written : undefined;
}
