import type { StatementInfo } from '@vernal/starter-mybatis';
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

const escape = (name: string): string => name.replace(/[.$]/g, '\\$&');

/** What a value in a test evidently is, going by its declared type, by how its statement uses it and by its name. */
export function guessKind(path: string, { bodies }: StatementInfo, types: DeclaredTypes): 'text' | 'date' | undefined {
  const source = walk(bodies.flat())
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
  const usesAsText = [
    `(?:\\b(?:i?like|regexp)\\s+|\\b(?:concat|lower|upper|trim|instr|find_in_set|date_format)\\s*\\([^()]*|\\|\\|\\s*)#\\{\\s*${name}\\s*[,}]`,
    `(?<![\\w.])${name}(?:\\.(?:trim|length|to\\w+Case|startsWith)\\b|\\s*[=!]=\\s*['"][^'"])`,
    `['"]%['"]\\s*\\+\\s*${name}\\b`,
    `\\$\\{\\s*${name}\\s*\\}`,
  ];
  if (new RegExp(usesAsText.join('|'), 'i').test(source)) return 'text';
  const lastWord =
    member
      .split(/_|(?<=[a-z])(?=[A-Z])/)
      .pop()
      ?.toLowerCase() ?? '';
  // A date in a query is as often a string, and neither is ever 0.
  return TEXT_WORDS.has(lastWord) || /^(time|date|at)$/.test(lastWord) ? 'text' : undefined;
}
