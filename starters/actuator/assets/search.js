import { html } from './dom.js';

export const termsOf = (query = '') => query.toLowerCase().split(/\s+/).filter(Boolean);

// As in relaxed binding, `slowSqlMillis` finds `slow-sql-millis`, and `SERVER_PORT` finds `server.port`.
const relaxed = (text) => text.toLowerCase().replace(/[-_.]/g, '');

/**
 * Gives a function from search terms to the items that have all of them. `namesOf` tells what an item is, and
 * `detailsOf` what else it mentions: an exact name comes first, then part of a name, then a mention.
 */
export function searchable(items, namesOf, detailsOf) {
  const index = items.map((item) => {
    const names = namesOf(item).filter(Boolean).map(relaxed);
    return { item, names, text: `${names.join('\n')}\n${relaxed(detailsOf(item).join('\n'))}` };
  });
  return (given) => {
    if (given.length === 0) return items;
    const terms = given.map(relaxed).filter(Boolean);
    const closeness = (names, term) => (names.includes(term) ? 2 : Number(names.some((name) => name.includes(term))));
    return index
      .filter(({ text }) => terms.every((term) => text.includes(term)))
      .map(({ item, names }) => ({ item, score: terms.reduce((sum, term) => sum + closeness(names, term), 0) }))
      .sort((a, b) => b.score - a.score)
      .map(({ item }) => item);
  };
}

export function highlighted(text, terms) {
  if (terms.length === 0) return text;
  const pattern = new RegExp(`(${terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`, 'i');
  return text.split(pattern).map((part, index) => (index % 2 === 1 ? html('mark', {}, part) : part));
}
