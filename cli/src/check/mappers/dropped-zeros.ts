import type { StatementInfo } from '@vernal/starter-mybatis';
import { partsOf, pathOf, withLiteral } from '../../mappers/xml/expression-parts.js';
import type { Finding } from '../report/finding.js';
import { type DeclaredTypes, guessKind } from './guess-kind.js';

/** The `n` of each `n != ''`. */
export function comparedWithEmpty(expression: string): string[] {
  return partsOf(expression).flatMap((part) => {
    const compared = withLiteral(part, ['!=']);
    return (compared?.literal.value === '' && pathOf(compared.operand)) || [];
  });
}

/** Warns of `n != ''` once for each name in a file, unless `n` is evidently no number. */
export function droppedZeros(statements: readonly StatementInfo[], types: DeclaredTypes): Finding[] {
  const uses = new Map<string, { name: string; file: string; lines: Set<number> }>();
  for (const statement of statements) {
    for (const { expression, place } of statement.tests) {
      for (const name of comparedWithEmpty(expression).filter((each) => !guessKind(each, statement, types))) {
        const key = `${name} ${place.file}`;
        const use = uses.get(key) ?? { name, file: place.file, lines: new Set() };
        uses.set(key, use);
        use.lines.add(place.line ?? 1);
      }
    }
  }
  return [...uses.values()].map(({ name, file, lines }) => {
    const [line, ...others] = [...lines].sort((a, b) => a - b);
    const also = others.length === 0 ? '' : ` Also on line${others.length > 1 ? 's' : ''} ${others.join(', ')}.`;
    return {
      severity: 'warning',
      code: 'VERNAL_TEST_DROPS_ZERO',
      file,
      line,
      message: `${name} != '' is false for 0 and for false, which drops the branch.${also}`,
      action: 'For a number or a boolean, test != null alone.',
    };
  });
}
