import { beansView } from './beans.js';
import { conditionsView } from './conditions.js';
import { html } from './dom.js';
import { createModel } from './model.js';
import { overview } from './overview.js';
import { badge, formatCount } from './parts.js';
import { propertiesView } from './properties.js';
import { hashOf, linkTo, readRoute } from './route.js';
import { routesView } from './routes.js';
import { termsOf } from './search.js';
import { statementsView } from './statements.js';

const VIEWS = [
  { view: '', label: 'Overview', draw: overview },
  { view: 'routes', label: 'Routes', draw: routesView },
  { view: 'conditions', label: 'Conditions', draw: conditionsView },
  { view: 'beans', label: 'Beans', draw: beansView },
  { view: 'properties', label: 'Properties', draw: propertiesView },
  { view: 'sql', label: 'SQL', draw: statementsView },
];

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const model = createModel(data);
const search = byId('search');

function tab({ view, label }, current, found) {
  return html(
    'a',
    { href: linkTo({ view }), 'aria-current': view === current.view && 'page', 'data-focus': `tab ${view}` },
    label,
    view !== '' && html('span', { class: 'count' }, formatCount(found[view].length)),
  );
}

/** Drawing replaces the nodes, so the list's scroll position has to be carried over. */
function restoreScroll(scrollTop) {
  const list = document.querySelector('.split .bean-list');
  if (!list) return;
  list.scrollTop = scrollTop;
  const row = list.querySelector('[aria-current]');
  const offset = row ? row.offsetTop - list.scrollTop : 0;
  if (offset < 0 || offset > list.clientHeight - 30) list.scrollTop = row.offsetTop - list.clientHeight / 3;
}

function render() {
  const route = readRoute();
  const terms = termsOf(route.q);
  const found = model.search(terms);
  const current = VIEWS.find(({ view }) => view === route.view) ?? VIEWS[0];
  const scrollTop = document.querySelector('.split .bean-list')?.scrollTop ?? 0;
  if (search.value !== (route.q ?? '')) search.value = route.q ?? '';
  document.title = [route.bean ?? current.label, data.name, 'Vernal'].filter(Boolean).join(' · ');
  byId('tabs').replaceChildren(...VIEWS.map((view) => tab(view, current, found)));
  byId('view').replaceChildren(html('div', {}, current.draw({ model, route, terms, found })));
  byId('announcement').textContent = terms.length > 0 ? `${Object.values(found).flat().length} results` : '';
  restoreScroll(scrollTop);
}

function navigate() {
  const focused = document.activeElement;
  render();
  if (focused.isConnected) return;
  const twin = [...document.querySelectorAll('[data-focus]')].find(
    (link) => link.dataset.focus === focused.dataset.focus && link.offsetParent !== null,
  );
  (twin ?? byId('chosen') ?? byId('view')).focus({ preventScroll: true });
  if (byId('view').getBoundingClientRect().top < 0) byId('tabs').scrollIntoView();
}

function searchFor(q) {
  // Typing refines this entry of the history, so that Back does not undo it a letter at a time.
  history.replaceState(null, '', hashOf({ ...readRoute(), q, bean: '' }));
  render();
}

search.addEventListener('input', () => searchFor(search.value));
byId('search-form').addEventListener('submit', (event) => {
  event.preventDefault();
  (byId('view').querySelector('.rows a') ?? byId('view')).focus();
});
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === search || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  search.focus();
  search.select();
});
window.addEventListener('hashchange', navigate);

if (data.name) byId('name').textContent = data.name;
byId('application').append(...data.profiles.map((profile) => badge(profile)));
render();
