import { conditionRow } from './conditions.js';
import { html } from './dom.js';
import { graph } from './graph.js';
import { badge, emptyState, noMatch, paged } from './parts.js';
import { linkTo, linkToBean } from './route.js';
import { highlighted } from './search.js';

function beanRow({ name, type = '' }, { route, terms }) {
  const link = html(
    'a',
    { href: linkToBean(name), 'aria-current': name === route.bean, 'data-focus': `bean ${name}` },
    html('span', { class: 'name' }, highlighted(name, terms)),
    html('span', { class: 'quiet' }, highlighted(type, terms)),
  );
  return html('li', { class: 'bean' }, link);
}

/** The arrow keys move through the list, since Tab would take a thousand presses to leave it. */
function moveFocus(event) {
  const sibling = { ArrowDown: 'nextElementSibling', ArrowUp: 'previousElementSibling' }[event.key];
  const next = sibling && event.target.closest('li')?.[sibling]?.querySelector('a');
  if (!next) return;
  event.preventDefault();
  [event.target.tabIndex, next.tabIndex] = [-1, 0];
  next.focus();
}

export function beanList(beans, page) {
  const chosen = beans.findIndex(({ name }) => name === page.route.bean);
  const tabStop = beans[Math.max(chosen, 0)];
  const render = (bean) => {
    const row = beanRow(bean, page);
    row.firstChild.tabIndex = bean === tabStop ? 0 : -1;
    return row;
  };
  const list = html('ul', { class: 'rows', keydown: moveFocus });
  return html('div', { class: 'card bean-list' }, paged(list, beans, render, chosen + 10));
}

function beanDetail(bean, page) {
  const behind = bean.conditions.filter((condition) => condition.status === 'matched');
  const others = bean.conditions.filter((condition) => condition.status !== 'matched');
  const rows = (conditions) =>
    html(
      'ul',
      { class: 'rows inset' },
      conditions.map((item) => conditionRow(item, { ...page, terms: [] }, { brief: true })),
    );
  const fact = (label, value) => Boolean(value) && [html('dt', {}, label), html('dd', {}, value)];
  return [
    html('div', { class: 'heading' }, html('h2', { id: 'chosen', tabindex: -1 }, bean.name), badge(bean.scope)),
    html('dl', {}, fact('Type', bean.type), fact('Defined by', bean.source), fact('Aliases', bean.aliases.join(', '))),
    html('h3', {}, 'Why it is here'),
    behind.length > 0 ? rows(behind) : html('p', { class: 'quiet' }, 'No condition is written on it.'),
    others.length > 0 && [html('h3', {}, 'Definitions of this name that were not used'), rows(others)],
    html('h3', {}, 'Dependencies'),
    bean.dependencies.length + bean.dependents.length > 0
      ? graph(bean, page.model)
      : html('p', { class: 'quiet' }, 'None in either direction. Those of a lazy bean show once it has been created.'),
  ];
}

const askConditions = (name) => [
  html('a', { href: linkTo({ view: 'conditions', q: name }) }, 'See whether a condition stopped it'),
  '.',
];

export function beansView(page) {
  const { found, model, route } = page;
  if (found.beans.length === 0 && !route.bean) {
    return found.conditions.length > 0
      ? emptyState(`No beans match “${route.q}”`, askConditions(route.q))
      : noMatch('beans', route);
  }
  const bean = model.beans.get(route.bean);
  const absent = () =>
    route.bean
      ? emptyState(`There is no bean named “${route.bean}”`, askConditions(route.bean))
      : emptyState('Choose a bean', 'See where it was defined, the conditions behind it and what it is wired to.');
  return html(
    'div',
    { class: route.bean ? 'split has-choice' : 'split' },
    found.beans.length > 0 ? beanList(found.beans, page) : noMatch('beans', route),
    html(
      'section',
      { class: 'detail', 'aria-label': 'The chosen bean' },
      html('a', { class: 'back', href: linkTo({ view: 'beans' }) }, '← All beans'),
      bean ? html('div', { class: 'card' }, beanDetail(bean, page)) : absent(),
    ),
  );
}
