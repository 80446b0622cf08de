import type { ExpressionSyntax, StatementInfo } from '@vernal/starter-mybatis';
import { partsOf, pathOf, withLiteral } from '../../mappers/xml/expression-parts.js';
import { walk } from './walk.js';

/** The types with which Java sources or a database declare each name. */
export type DeclaredTypes = ReadonlyMap<string, ReadonlySet<string>>;

const TEXT_WORDS = new Set(
  `name names title label text content description desc remark remarks comment note message msg subject summary body
   keyword keywords search query term q pattern prefix suffix email mail phone phonenumber mobile address addr ipaddr ip
   url uri path host icon avatar image pic password token key code sn slug uuid isbn by author username nickname city
   country street locale language lang expression class component perms tag sku str string word info field policy`.split(
    /\s+/,
  ),
);

const TEXT_MEMBERS = ['trim', 'length', 'toLowerCase', 'toUpperCase', 'startsWith'];

const escape = (name: string): string => name.replace(/[.$]/g, '\\$&');

/** What a value in a test evidently is, going by its declared type, by how its statement uses it and by its name. */
export function guessKind(path: string, statement: StatementInfo, types: DeclaredTypes): 'text' | 'date' | undefined {
  const source = walk(statement.bodies.flat())
    .map(({ node }) => (node.kind === 'text' ? node.text : Object.values(node.attributes).join(' ')))
    .join(' ');
  const name = escape(path);
  const member = path.replace(/^.*\./, '');
  const type = new RegExp(`#\\{\\s*${name}\\s*,[^}]*?(?:jdbc|java)Type\\s*=\\s*([\\w.]+)`).exec(source)?.[1];
  const inTables = (source.toLowerCase().match(/\w+/g) ?? []).flatMap((word) => [
    ...(types.get(`${word}.${member}`) ?? []),
  ]);
  const declared = type ? [type] : inTables.length > 0 ? inTables : [...(types.get(member) ?? [])];
  if (declared.length > 0) {
    if (declared.every((each) => /char|clob|blob|string|text|enum|uuid/i.test(each))) return 'text';
    if (!declared.every((each) => /date|time/i.test(each))) return undefined;
    // `params.endTime` only shares its name with a date, and in a map it is usually text.
    return type || member === path ? 'date' : 'text';
  }
  const textSql = String.raw`\b(?:i?like|regexp)\s+|\b(?:concat|lower|upper|trim|instr|find_in_set|date_format)\s*\([^()]*|\|\|\s*`;
  if (new RegExp(String.raw`(?:${textSql})#\{\s*${name}\s*[,}]`, 'i').test(source)) return 'text';
  if (statement.substitutions.some(({ expression }) => expression === path)) return 'text';
  if (
    expressionsOf(statement)
      .flatMap(partsOf)
      .some((part) => usedAsText(part) === path)
  )
    return 'text';
  const lastWord =
    member
      .split(/_|(?<=[a-z])(?=[A-Z])/)
      .pop()
      ?.toLowerCase() ?? '';
  // A date in a query is as often a string, and neither is ever 0.
  return TEXT_WORDS.has(lastWord) || /^(time|date|at)$/.test(lastWord) ? 'text' : undefined;
}

function expressionsOf({ bodies, substitutions }: StatementInfo): string[] {
  const attributes = walk(bodies.flat()).flatMap(({ node }) =>
    node.kind === 'element' ? (node.attributes.test ?? node.attributes.value ?? []) : [],
  );
  return [...attributes, ...substitutions.map(({ expression }) => expression)];
}

/** The `n` of `n.trim()`, `n == 'a'` and `'%' + n`. */
function usedAsText(part: ExpressionSyntax): string | undefined {
  if (part.kind === 'property' || part.kind === 'call')
    return TEXT_MEMBERS.includes(part.name) ? pathOf(part.target) : undefined;
  const { operand, literal } = withLiteral(part, ['==', '!=', '+']) ?? {};
  return operand && typeof literal?.value === 'string' && literal.value !== '' ? pathOf(operand) : undefined;
}
