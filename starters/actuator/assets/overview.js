import { beanList } from './beans.js';
import { conditionList } from './conditions.js';
import { html } from './dom.js';
import { formatCount, noMatch } from './parts.js';
import { propertyList } from './properties.js';
import { linkTo } from './route.js';
import { routeList } from './routes.js';
import { noStatements, statementList } from './statements.js';

const PREVIEW = 5;

function section(title, route, count, content) {
  const all = count > PREVIEW && html('a', { href: linkTo(route) }, 'See all');
  return html('section', { class: 'preview' }, html('div', { class: 'heading' }, html('h2', {}, title), all), content);
}

function results(page) {
  const first = (list) => (items) => list(items.slice(0, PREVIEW), page);
  const sections = [
    ['routes', 'Routes', first(routeList)],
    ['beans', 'Beans', first(beanList)],
    ['conditions', 'Conditions', first(conditionList)],
    ['properties', 'Properties', first(propertyList)],
    ['sql', 'Statements', (items) => statementList(items, page, PREVIEW)],
  ].filter(([view]) => page.found[view].length > 0);
  if (sections.length === 0) return noMatch('routes, beans, conditions, properties or statements', page.route);
  return sections.map(([view, title, list]) =>
    section(title, { view }, page.found[view].length, list(page.found[view])),
  );
}

function summary(page) {
  const { routes, beans, properties, sql } = page.found;
  const { health = 'UNKNOWN' } = page.model;
  const tile = (items, label, route) =>
    html('a', { class: 'card tile', href: linkTo(route) }, html('strong', {}, formatCount(items.length)), label);
  return [
    html(
      'div',
      { class: 'tiles' },
      html('div', { class: health === 'UP' ? 'card tile' : 'card tile unwell' }, html('strong', {}, health), 'Health'),
      tile(routes, 'Routes', { view: 'routes' }),
      tile(beans, 'Beans', { view: 'beans' }),
      tile(
        properties.filter(({ values }) => values.length > 1),
        'Properties overridden',
        { view: 'properties', only: 'overridden' },
      ),
    ),
    routes.length > 0 &&
      section('Routes', { view: 'routes' }, routes.length, routeList(routes.slice(0, PREVIEW), page)),
    section(
      'Slowest statements',
      { view: 'sql' },
      sql.length,
      sql.length > 0 ? statementList(sql, page, PREVIEW) : noStatements(page),
    ),
  ];
}

export const overview = (page) => (page.terms.length > 0 ? results(page) : summary(page));
