import { beanList } from './beans.js';
import { conditionList } from './conditions.js';
import { html } from './dom.js';
import { formatCount, noMatch } from './parts.js';
import { propertyList } from './properties.js';
import { linkTo } from './route.js';
import { noStatements, statementList } from './statements.js';

const PREVIEW = 5;

function section(title, route, count, content) {
  const all = count > PREVIEW && html('a', { href: linkTo(route) }, 'See all');
  return html('section', { class: 'preview' }, html('div', { class: 'heading' }, html('h2', {}, title), all), content);
}

function results(page) {
  const first = (list) => (items) => list(items.slice(0, PREVIEW), page);
  const sections = [
    ['beans', 'Beans', first(beanList)],
    ['conditions', 'Conditions', first(conditionList)],
    ['properties', 'Properties', first(propertyList)],
    ['sql', 'Statements', (items) => statementList(items, page, PREVIEW)],
  ].filter(([view]) => page.found[view].length > 0);
  if (sections.length === 0) return noMatch('beans, conditions, properties or statements', page.route);
  return sections.map(([view, title, list]) =>
    section(title, { view }, page.found[view].length, list(page.found[view])),
  );
}

function summary(page) {
  const { beans, conditions, properties, sql } = page.found;
  const stopped = conditions.filter(({ status }) => status !== 'matched');
  const having = (wanted) => conditions.filter(({ status }) => status === wanted);
  const tile = (items, label, route) =>
    html('a', { class: 'card tile', href: linkTo(route) }, html('strong', {}, formatCount(items.length)), label);
  return [
    html(
      'div',
      { class: 'tiles' },
      tile(beans, 'Beans', { view: 'beans' }),
      tile(having('matched'), 'Conditions matched', { view: 'conditions', status: 'matched' }),
      tile(having('unmatched'), 'Not matched', { view: 'conditions', status: 'unmatched' }),
      tile(
        properties.filter(({ values }) => values.length > 1),
        'Properties overridden',
        { view: 'properties', only: 'overridden' },
      ),
    ),
    stopped.length > 0 &&
      section(
        'Not applied, and why',
        { view: 'conditions' },
        stopped.length,
        conditionList(stopped.slice(0, PREVIEW), page),
      ),
    section(
      'Slowest statements',
      { view: 'sql' },
      sql.length,
      sql.length > 0 ? statementList(sql, page, PREVIEW) : noStatements(page),
    ),
  ];
}

export const overview = (page) => (page.terms.length > 0 ? results(page) : summary(page));
