import { wordsOf } from '../model/names.js';

const SEVERAL = /^(list|all|page|search|many|children|tree|batch|example|people)$/;
const SINGLE = /^(one|count|exists?|check|has|is|first|last|latest|max|min|sum|total|unique)$/;

/** Whether a select gives one row or many, and why. In doubt it is many, which no result makes fail. */
export function guessCardinality(id: string, sql: string): { kind: 'one' | 'many'; reason: string } {
  const [, outer = ''] = /^\s*select\s([^]*)/i.exec(sql) ?? [];
  const isAggregate = /^\s*((ifnull|coalesce)\s*\(\s*)?(count|sum|max|min|avg|exists)\s*\(/i.test(outer);
  if (
    /\b(limit\s+1|first\s+1\s+rows?\s+only)\s*;?\s*$/i.test(sql) ||
    (isAggregate && !/\b(group\s+by|union|over)\b/i.test(sql))
  ) {
    return { kind: 'one', reason: 'its SQL' };
  }
  const words = wordsOf(id);
  const end = words.findIndex((word) => /^(by|with|for|of|in)$/.test(word));
  const subject = end < 0 ? words : words.slice(0, end);
  const isPlural = (word = '') => /[^s]s$/.test(word) && !/^(status|bonus|campus|alias|analysis)$/.test(word);
  const byName = (kind: 'one' | 'many') => ({ kind, reason: 'its name' });
  if (subject.some((word) => SEVERAL.test(word)) || words.includes('example')) return byName('many');
  if (subject.some((word) => SINGLE.test(word))) return byName('one');
  if (isPlural(subject.at(-1)) || (isPlural(words.at(-1)) && !words.includes('with'))) return byName('many');
  if (/By(Id|PrimaryKey|Key|Email|User[nN]ame|Code)(With|For|$)/.test(id)) return byName('one');
  if (/\bwhere\s+(\w+\.)?id\s*=\s*#\{/i.test(sql)) return { kind: 'one', reason: 'its SQL' };
  const isNarrowed = /=\s*#\{/.test(sql) && !/\border\s+by\b|\bin\s*\(\s*#|\blike\b/i.test(sql);
  return byName(isNarrowed && (subject.length > 1 || /^(get|load)$/.test(id)) ? 'one' : 'many');
}
