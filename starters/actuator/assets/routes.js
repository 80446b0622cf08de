import { html } from './dom.js';
import { badge, noMatch, paged } from './parts.js';
import { linkToBean } from './route.js';
import { highlighted } from './search.js';

function routeRow({ methods, pattern, bean, handler }, terms) {
  return html(
    'li',
    { class: 'property route' },
    html(
      'span',
      { class: 'name' },
      methods.map((method) => [badge(method), ' ']),
      highlighted(pattern, terms),
    ),
    html('div', {}, html('a', { class: 'chip', href: linkToBean(bean) }, highlighted(handler, terms))),
  );
}

export const routeList = (routes, { terms }) =>
  html(
    'div',
    { class: 'card' },
    paged(html('ul', { class: 'rows' }), routes, (item) => routeRow(item, terms)),
  );

export const routesView = (page) =>
  page.found.routes.length > 0 ? routeList(page.found.routes, page) : noMatch('routes', page.route);
