import { isOperand } from './keywords.js';
import { EXECUTABLE_COMMENT, type SqlToken } from './sql-lexer.js';

/**
 * What a statement does with a value as a whole:
 * - `column`: it is stored in a column, or tested for equality with one;
 * - `bound`: it is compared with a column by `<`, `>` or `between`;
 * - `count`: it is a limit, an offset or a window's number of rows;
 * - `operand`: anything else, such as arithmetic or a function's argument.
 */
export type PlaceholderRole = 'column' | 'bound' | 'count' | 'operand';

export interface Placeholder {
  /** Its place in the text. */
  readonly offset: number;
  /** Its place among the tokens. */
  readonly tokenIndex: number;
  readonly role: PlaceholderRole;
  /** The word before the parentheses in which it is a whole item: a function's name, or `in`. Otherwise empty. */
  readonly itemOf: string;
  readonly inExecutableComment: boolean;
  readonly precedesQuote: boolean;
}

interface Parentheses {
  /** The token before the opening one. */
  readonly before: string;
  /** Its items are a row that is inserted, or a list in which a column is looked for. */
  readonly meetsColumns: boolean;
}

const ROLE_AFTER = new Map<string, PlaceholderRole>([
  ['=', 'column'],
  ['<>', 'column'],
  ['!=', 'column'],
  ['<', 'bound'],
  ['<=', 'bound'],
  ['>', 'bound'],
  ['>=', 'bound'],
]);
const COMPARISON_SYMBOLS = new Set(['<', '>', '=', '!']);
const COUNTING_WORDS = new Set(['limit', 'offset', 'first', 'next']);
const COUNTING_FUNCTIONS = new Set(['lag', 'lead', 'nth_value']);
/** With these, a select's values get their types before they meet the columns of an insert. */
const TYPING_WORDS = new Set(['union', 'intersect', 'except', 'distinct', 'group', 'order']);
const QUERY_WORDS = new Set(['select', 'with', 'values']);

/** `isPlaceholder` tells a placeholder from an operator. `inserts` says that the outermost rows go into a table. */
export function findPlaceholders(
  tokens: readonly SqlToken[],
  isPlaceholder: (token: SqlToken) => boolean,
  inserts: boolean,
): Placeholder[] {
  const placeholders: Placeholder[] = [];
  const open: Parentheses[] = [];
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  const selectsIntoColumns = inserts && !tokens.some(({ text }) => TYPING_WORDS.has(text));
  let inExecutableComment = false;
  for (const [index, token] of tokens.entries()) {
    if (token.text === '(') open.push(parenthesesAt(tokens, index, inserts && open.length === 0));
    else if (token.text === ')') open.pop();
    else if (token.text === EXECUTABLE_COMMENT) inExecutableComment = true;
    else if (token.text === '/' && textAt(index - 1) === '*') inExecutableComment = false;
    if (token.text !== '?' || !isPlaceholder(token)) continue;

    const enclosing = open.at(-1);
    const [previous, next] = [textAt(index - 1), textAt(index + 1)];
    const isItem = (previous === '(' || previous === ',') && (next === ')' || next === ',');
    const isInserted = selectsIntoColumns && !enclosing && (previous === 'select' || previous === ',');
    const meetsColumn = (isItem && enclosing?.meetsColumns) || isInserted;
    const role = roleByNeighbours(tokens, index) ?? (meetsColumn ? 'column' : 'operand');
    placeholders.push({
      offset: token.start,
      tokenIndex: index,
      role: endsValue(tokens[index + 1]) ? role : 'operand',
      itemOf: (isItem && enclosing?.before) || '',
      inExecutableComment,
      precedesQuote: ['string', 'name'].includes(tokens[index + 1]?.kind ?? ''),
    });
  }
  return placeholders;
}

function parenthesesAt(tokens: readonly SqlToken[], index: number, mayBeRow: boolean): Parentheses {
  const before = tokens[index - 1]?.text ?? '';
  if (QUERY_WORDS.has(tokens[index + 1]?.text ?? '')) return { before: '', meetsColumns: false };
  if (before !== 'in') return { before, meetsColumns: mayBeRow && ['values', 'value', ','].includes(before) };
  const subject = tokens[index - 2]?.text === 'not' ? tokens[index - 3] : tokens[index - 2];
  return { before, meetsColumns: isColumn(subject) };
}

function roleByNeighbours(tokens: readonly SqlToken[], index: number): PlaceholderRole | undefined {
  const back = (steps: number): string => tokens[index - steps]?.text ?? '';
  if (COUNTING_WORDS.has(back(1)) || (back(1) === ',' && back(3) === 'limit')) return 'count';
  if (['preceding', 'following'].includes(back(-1)) || (back(1) === '(' && back(2) === 'ntile')) return 'count';
  if (back(1) === ',' && COUNTING_FUNCTIONS.has(back(back(3) === '.' ? 6 : 4))) return 'count';
  if (back(1) === 'between' && isColumn(tokens[index - 2])) return 'bound';
  if (back(1) === 'and' && back(3) === 'between' && isColumn(tokens[index - 4])) return 'bound';
  let operator = '';
  while (COMPARISON_SYMBOLS.has(back(operator.length + 1))) operator = back(operator.length + 1) + operator;
  return isColumn(tokens[index - operator.length - 1]) ? ROLE_AFTER.get(operator) : undefined;
}

function isColumn(token: SqlToken | undefined): boolean {
  return isOperand(token) && token!.kind !== 'string';
}

/** No operator follows, so the placeholder is not just the start of an expression. */
function endsValue(next: SqlToken | undefined): boolean {
  return next === undefined || next.text === ')' || next.text === ',' || next.kind === 'word';
}
