import { html } from './dom.js';
import { badge, choices, noMatch, paged } from './parts.js';
import { linkToBean } from './route.js';
import { highlighted } from './search.js';

const MAX_CHIPS = 12;
const LABELS = { matched: 'Matched', unmatched: 'Not matched', excluded: 'Excluded' };

function outcomeRow({ match, message, remedy }, terms) {
  return html(
    'li',
    { class: match ? 'met' : 'unmet' },
    html('span', { class: 'sign', role: 'img', 'aria-label': match ? 'Met:' : 'Not met:' }, match ? '✓' : '–'),
    html(
      'span',
      {},
      highlighted(message, terms),
      !match && remedy && html('span', { class: 'remedy' }, 'To change that: ', highlighted(remedy, terms)),
    ),
  );
}

function beanChips({ status, beans }, { model, terms }) {
  const isMatched = status === 'matched';
  const isSought = ({ name }) => Number(terms.some((term) => name.toLowerCase().includes(term)));
  const shown = beans.toSorted((a, b) => isSought(b) - isSought(a)).slice(0, MAX_CHIPS);
  const chip = ({ name, types }) => {
    const type = types.find((type) => terms.some((term) => type.toLowerCase().includes(term)));
    const label = [
      highlighted(name, terms),
      type && type.toLowerCase() !== name.toLowerCase() && [': ', highlighted(type, terms)],
    ];
    return isMatched && model.beans.has(name)
      ? html('a', { class: 'chip', href: linkToBean(name) }, label)
      : html('span', { class: 'chip absent' }, label);
  };
  return (
    beans.length > 0 &&
    html(
      'p',
      { class: 'chips' },
      html('span', {}, isMatched ? 'Made' : 'Stopped'),
      shown.map(chip),
      beans.length > MAX_CHIPS && `and ${beans.length - MAX_CHIPS} more`,
    )
  );
}

/** `brief` leaves out the beans, for where the bean is already the subject. */
export function conditionRow(condition, page, { brief = false } = {}) {
  const { name, status, outcomes } = condition;
  const reasons = outcomes.length > 0 ? outcomes : [{ match: true, message: 'it has no conditions' }];
  return html(
    'li',
    { class: 'condition' },
    html(
      'div',
      { class: 'heading' },
      html('span', { class: 'name' }, highlighted(name, page.terms)),
      badge(LABELS[status], status === 'matched' ? status : ''),
    ),
    html(
      'ul',
      { class: 'outcomes' },
      reasons.map((outcome) => outcomeRow(outcome, page.terms)),
    ),
    !brief && beanChips(condition, page),
  );
}

export const conditionList = (conditions, page) =>
  html(
    'div',
    { class: 'card' },
    paged(html('ul', { class: 'rows' }), conditions, (item) => conditionRow(item, page)),
  );

export function conditionsView(page) {
  const { found, route } = page;
  const having = (status) => found.conditions.filter((condition) => condition.status === status);
  const shown = Object.hasOwn(LABELS, route.status) ? having(route.status) : found.conditions;
  return [
    choices('Outcome', route, 'status', [
      ['', 'All', found.conditions.length],
      ...Object.entries(LABELS).map(([status, label]) => [status, label, having(status).length]),
    ]),
    shown.length > 0
      ? conditionList(shown, page)
      : noMatch(found.conditions.length > 0 ? `${route.status} conditions` : 'conditions', route),
  ];
}
