import { html } from './dom.js';
import { badge, choices, noMatch, paged } from './parts.js';
import { highlighted } from './search.js';

function propertyRow({ key, values }, terms) {
  const valueRow = ({ value, origin }, index) =>
    html(
      'div',
      { class: index === 0 ? 'setting' : 'setting overridden' },
      html(
        index === 0 ? 'code' : 's',
        {},
        value === '' ? html('i', { class: 'quiet' }, 'empty') : highlighted(value, terms),
      ),
      html(
        'span',
        { class: 'origin' },
        index > 0 && badge('Overridden', 'unmatched'),
        html('span', {}, highlighted(origin, terms)),
      ),
    );
  return html(
    'li',
    { class: 'property' },
    html('span', { class: 'name' }, highlighted(key, terms)),
    html('div', {}, values.map(valueRow)),
  );
}

export const propertyList = (properties, { terms }) =>
  html(
    'div',
    { class: 'card' },
    paged(html('ul', { class: 'rows' }), properties, (item) => propertyRow(item, terms)),
  );

export function propertiesView(page) {
  const { found, route } = page;
  const overridden = found.properties.filter(({ values }) => values.length > 1);
  const isNarrowed = route.only === 'overridden';
  const shown = isNarrowed ? overridden : found.properties;
  return [
    choices('Properties to show', route, 'only', [
      ['', 'All', found.properties.length],
      ['overridden', 'Overridden', overridden.length],
    ]),
    shown.length > 0 ? propertyList(shown, page) : noMatch(isNarrowed ? 'overridden properties' : 'properties', route),
  ];
}
