import { html } from './dom.js';
import { linkTo } from './route.js';

const PAGE_SIZE = 100;

export const formatCount = (count) => count.toLocaleString('en');

export const badge = (text, tone = '') => html('span', { class: `badge ${tone}` }, text);

export const emptyState = (title, ...advice) =>
  html('div', { class: 'empty' }, html('strong', {}, title), html('p', {}, advice));

export const noMatch = (what, { q }) =>
  emptyState(
    q ? `No ${what} match “${q}”` : `No ${what}`,
    q && ['Try fewer words, or ', html('a', { href: linkTo({ q: '' }) }, 'clear the search'), '.'],
  );

/** A row of links, one of which is current. Each choice is `[value, label, count]`. */
export function choices(label, route, key, options) {
  const current = options.some(([value]) => value === route[key]) ? route[key] : '';
  const link = ([value, text, count]) =>
    html(
      'a',
      { href: linkTo({ ...route, [key]: value }), 'aria-current': value === current, 'data-focus': `${key} ${value}` },
      text,
      count !== undefined && html('span', { class: 'count' }, formatCount(count)),
    );
  return html('nav', { class: 'choices', 'aria-label': label }, options.map(link));
}

/** Fills `list` a page at a time, which keeps typing quick however large the application is. */
export function paged(list, items, render, atLeast = 0) {
  const more = html('button', { class: 'more', type: 'button' });
  const extend = (count) => {
    const shown = list.childElementCount;
    const added = items.slice(shown, shown + count).map(render);
    list.append(...added);
    const left = items.length - list.childElementCount;
    more.textContent = `Show more (${formatCount(left)} left)`;
    more.hidden = left === 0;
    return added;
  };
  more.addEventListener('click', () => {
    const [first] = extend(PAGE_SIZE * 2);
    const target = first.querySelector('a') ?? Object.assign(first, { tabIndex: -1 });
    target.focus();
  });
  extend(Math.max(PAGE_SIZE, atLeast));
  return [list, more];
}
