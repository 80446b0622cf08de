import { VernalError } from '../../errors/index.js';
import { lazyRequire } from '../../reflection/lazy-require.js';
import { LIMITS } from '../sources/limits.js';

const yaml = lazyRequire<typeof import('yaml')>('yaml');

/** Roughly the memory that the parser needs for each kind of token. */
const COSTS: Readonly<Record<string, number>> = {
  space: 1,
  newline: 1,
  comment: 1,
  scalar: 0,
  'doc-start': 60,
  'doc-end': 60,
};
const OTHER_COST = 4;
/** Enough for as many keys as a file may have. */
const BUDGET = 20 * LIMITS.values;

/** The parser holds a whole file's tree, at hundreds of bytes a token, so the tokens are counted first. */
export function checkYamlSize(text: string, file: string): void {
  if (text.length * OTHER_COST * 5 < BUDGET) return;
  const { CST, Lexer } = yaml();
  let cost = 0;
  let line = 1;
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === 'newline') line++;
    cost += COSTS[type ?? ''] ?? OTHER_COST;
    if (cost <= BUDGET) continue;
    throw new VernalError(
      'VERNAL_CONFIG_TOO_LARGE',
      `${file}:${line}: the file has too many parts to parse. The limit is ${LIMITS.values} keys.`,
      { action: 'Split the file.' },
    );
  }
}
