import type { StatementInfo } from '@vernal/starter-mybatis';
import type { Finding } from '../report/finding.js';
import { comparedWithEmpty } from './dropped-zeros.js';
import { type DeclaredTypes, guessKind } from './guess-kind.js';

const NEGATED = /(?:!|\bnot\s)\s*([a-z_][\w.]*)(?![\w.(])/gi;
const LITERAL = /'[^']*'|"[^"]*"/g;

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
  for (const { 0: literal, index } of expression.matchAll(LITERAL)) {
    const [before, after] = [expression.slice(0, index), expression.slice(index + literal.length)];
    const isCompared = /([=!]=|\bn?eq)\s*$/.test(before) || /^\s*[=!]=/.test(after);
    if (/^'.'$/.test(literal) && isCompared && !after.startsWith('.'))
      yield `${literal} is a string here. In MyBatis it is a char, which is compared as a number.`;
  }
  const code = expression.replace(LITERAL, "''");
  for (const [, name = ''] of code.matchAll(NEGATED)) {
    if (kindOf(name) === 'text') yield `!${name} is the opposite of ${name} here. In MyBatis a string can pass both.`;
  }
  const octal = /(?<![\w.])0\d+/.exec(code)?.[0];
  if (octal) yield `${octal} is decimal here. In MyBatis it is octal.`;
  const extension = /\b(?:AND|OR)\b|[=!]==|<>|(?<=\.)includes(?=\()/.exec(code)?.[0];
  if (extension) yield `a test may use ${extension} here. In MyBatis that throws.`;
}
