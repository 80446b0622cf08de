import { html } from './dom.js';
import { choices, emptyState, formatCount, noMatch, paged } from './parts.js';
import { highlighted } from './search.js';

const FIGURES = { mean: 'meanMillis', total: 'totalMillis', runs: 'count' };

const figureOf = ({ sort }) => (Object.hasOwn(FIGURES, sort) ? FIGURES[sort] : 'maxMillis');

const formatTime = (millis) =>
  millis >= 1000 ? `${(millis / 1000).toFixed(2)} s` : `${millis.toFixed(millis < 10 ? 2 : 0)} ms`;

function statementRow(statement, share, terms) {
  const figure = (label, value, tone) => html('div', { class: tone }, html('dt', {}, label), html('dd', {}, value));
  const bar = html('span');
  bar.style.width = `${share * 100}%`;
  return html(
    'li',
    { class: 'statement' },
    html('code', {}, highlighted(statement.sql, terms)),
    html(
      'dl',
      {},
      figure('Slowest', formatTime(statement.maxMillis)),
      figure('Mean', formatTime(statement.meanMillis)),
      figure('Total', formatTime(statement.totalMillis)),
      figure('Runs', formatCount(statement.count)),
      figure('Rows', formatCount(statement.rows)),
      figure('Errors', formatCount(statement.errors), statement.errors > 0 && 'failing'),
    ),
    html('div', { class: 'bar', 'aria-hidden': true }, bar),
  );
}

export function statementList(statements, { route, terms }, limit = Infinity) {
  const figure = figureOf(route);
  const sorted = statements.toSorted((a, b) => b[figure] - a[figure]).slice(0, limit);
  const render = (statement) => statementRow(statement, statement[figure] / (sorted[0][figure] || 1), terms);
  return html('div', { class: 'card' }, paged(html('ul', { class: 'rows' }), sorted, render));
}

export function noStatements({ model, route }) {
  if (!model.isSqlMonitored) {
    return emptyState(
      'The SQL monitor is off',
      ['To time statements, add ', html('code', {}, '@vernal/starter-sql-monitor'), ' and set '],
      [html('code', {}, 'spring.datasource.druid.filter.stat.enabled=true'), '.'],
    );
  }
  return route.q
    ? noMatch('statements', route)
    : emptyState('No statement has run yet', 'Use the application, then reload this page.');
}

export function statementsView(page) {
  if (page.found.sql.length === 0) return noStatements(page);
  return [
    choices('Order', page.route, 'sort', [
      ['', 'Slowest run'],
      ['mean', 'Mean'],
      ['total', 'Total time'],
      ['runs', 'Runs'],
    ]),
    statementList(page.found.sql, page),
  ];
}
