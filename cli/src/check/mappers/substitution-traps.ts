import type { StatementInfo } from '@vernal/starter-mybatis';
import { scanMapperSql } from '../../mappers/xml/scan-mapper-sql.js';
import type { Finding } from '../report/finding.js';
import { walk } from './walk.js';

const BIND = "Bind the value with #{}: concat('%', #{name}, '%') for a pattern, <foreach> for a list.";
const VOUCH = 'Where your own code writes the SQL, pass it as rawSql(text).';

/** Warns of each `${}`, with what the guard will make of the values that its place suggests. */
export function substitutionTraps({ substitutions, bodies }: StatementInfo, isGuarded: boolean): Finding[] {
  const texts = walk(bodies.flat()).flatMap(({ node }) => (node.kind === 'text' ? node.text : []));
  const sql = texts.join(' ').replace(/\$\{\s*([^{}]*?)\s*\}/g, '${$1}');
  const strings = scanMapperSql(sql).filter(({ kind }) => kind === 'string');
  let from = 0;
  return substitutions.map(({ expression, place }) => {
    const mark = `\${${expression}}`;
    const at = Math.max(from, sql.indexOf(mark, from));
    from = at + 1;
    const isQuoted = strings.some(({ start, end }) => start < at && at < end);
    const [verdict, action] = isGuarded
      ? verdictOn(expression, sql.slice(0, at), isQuoted)
      : ['The guard is off, so any text gets in.', 'Never pass it what a user typed.'];
    const message = `${mark} puts text into the SQL. ${verdict}`;
    return { severity: 'warning', code: 'VERNAL_TEXT_SUBSTITUTION', ...place, message, action };
  });
}

function verdictOn(expression: string, before: string, isQuoted: boolean): [verdict: string, action?: string] {
  if (isQuoted || /\blike\s*$/i.test(before))
    return ['It looks like a value: the guard would refuse most text, such as two words.', BIND];
  if (/\bin\s*\(?\s*$/i.test(before)) return ['It looks like a list of values, which the guard would refuse.', BIND];
  if (/[=<>]\s*$/.test(before)) return ['It looks like a value: the guard would refuse text in quotes.', BIND];
  const isSql = /(sql|scope|condition|where|filter|segment|criteria)\w*$/i.test(expression);
  const isName =
    /(\b(by|from|join|into|update|table|select|limit|offset)\s+|[\w.`"])$/i.test(before) ||
    /(column|col|field|table|order|sort|dir|direction|schema|limit|offset|size)s?(name|by)?$/i.test(expression);
  if (isName && !isSql) return ['It looks like names, an ordering or a number, which the guard would accept.'];
  return ['It looks like a piece of SQL, which the guard would refuse.', VOUCH];
}
