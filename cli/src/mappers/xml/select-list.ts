import type { XmlElement, XmlNode } from '@vernal/core/support';
import { descendantsOf, elementsOf } from './mapper-files.js';
import { scanMapperSql } from './scan-mapper-sql.js';

export interface SelectList {
  readonly labels: ReadonlySet<string>;
  /** The labels of `count(…)`. */
  readonly counts?: ReadonlySet<string>;
  /** False with a `*`, a `${}`, a procedure, or an expression that the database names. */
  readonly isKnown: boolean;
}

const END = /^(from|into|union|where|order|limit|;)$/i;
const NO_LABEL = /^(end|null|true|false|current_\w+|\d.*)$/i;
const OPERATOR = /^([^\p{L}\d_'"`)\].#]|(and|or|not|is|like|div|mod|collate)$)/iu;

/** The labels of the columns that a select may give, whichever of its branches are taken. */
export function selectListOf(statement: XmlElement): SelectList {
  const branches = descendantsOf(statement).filter(({ name }) => /^(if|when|otherwise|sql)$/.test(name));
  const labels = new Set<string>();
  const counts = new Set<string>();
  let isKnown = true;
  for (const sql of new Set([undefined, ...branches].map((branch) => sqlOf(statement, branch)))) {
    for (const item of itemsOf(sql) ?? [[]]) {
      const label = labelOf(item);
      if (label && /^count$/i.test(item[0] ?? '')) counts.add(label);
      if (label === undefined) isKnown = false;
      else labels.add(label);
    }
  }
  return { labels, counts, isKnown };
}

/** The SQL with only the branches that lead to `branch`; without one, with every `<if>` and each first choice. */
export function sqlOf(node: XmlNode, branch?: XmlElement): string {
  if (node.kind === 'text') return node.text;
  const leads = (it: XmlElement): boolean => it === branch || elementsOf(it).some(leads);
  if (node.name === 'include') return ' ${missing} ';
  if (node.name === 'selectKey' || (node.name === 'if' && branch && !leads(node))) return ' ';
  const choices = elementsOf(node);
  const taken = node.name === 'choose' ? [choices.find(leads) ?? choices[0] ?? []].flat() : node.children;
  const { prefix = node.name === 'where' ? 'where' : '', suffix = '', open = '', close = '' } = node.attributes;
  return ` ${prefix} ${open} ${taken.map((child) => sqlOf(child, branch)).join('')} ${close} ${suffix} `;
}

/** The tokens of each item of the outermost select, without what is in parentheses. */
function itemsOf(sql: string): string[][] | undefined {
  let depth = 0;
  const tokens = scanMapperSql(sql).flatMap(({ kind, text }) => {
    if (text === '(') depth++;
    else if (text === ')') depth--;
    return depth === 0 && kind !== 'comment' ? text : [];
  });
  const start = tokens.findIndex((token) => /^select$/i.test(token));
  if (start < 0) return undefined;
  const items: string[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    if (at <= start || /^(distinct|all|sql_calc_found_rows)$/i.test(token)) continue;
    if (END.test(token) && tokens[at - 1] !== '.') break;
    if (token === ',') items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}

function labelOf(item: readonly string[]): string | undefined {
  const [last = '', before = ''] = item.toReversed();
  if (item.some((token, at) => token.startsWith('${') && item[at + 1] !== '.')) return undefined;
  if (OPERATOR.test(before) || NO_LABEL.test(last) || last.includes('${')) return undefined;
  if (/^['"`[]./s.test(last)) return last.slice(1, -1);
  return /^[\p{L}_]/u.test(last) ? last : undefined;
}
