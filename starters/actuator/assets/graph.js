import { html, svg } from './dom.js';
import { formatCount } from './parts.js';
import { linkToBean } from './route.js';

const HEIGHT = 44;
const STEP = 54;
const TOP = 28;
const CHARACTER = 7.3;
const FIRST_NODES = 10;

function shortened(text, width) {
  const room = Math.floor((width - 22) / CHARACTER);
  return text.length > room ? `${text.slice(0, room - 1)}…` : text;
}

function node({ name, type = '' }, { x, y, width }, link) {
  return svg(
    link ? 'a' : 'g',
    { class: 'node', href: link, 'aria-label': link && name, 'data-bean': name },
    svg('title', {}, type ? `${name}: ${type}` : name),
    svg('rect', { x, y, width, height: HEIGHT, rx: 8 }),
    svg('text', { x: x + 11, y: y + (type ? 19 : 26) }, shortened(name, width)),
    svg('text', { x: x + 11, y: y + 34, class: 'type' }, shortened(type, width * 1.15)),
  );
}

const edge = (d) => svg('path', { class: 'edge', d, 'marker-end': 'url(#arrow)' });
const caption = (text, x, y) => svg('text', { class: 'caption', x, y }, text);
const captionOf = ({ label, total }) => `${label} · ${total === 0 ? 'none' : formatCount(total)}`;

/** Dependents, the bean and its dependencies from left to right. */
function inColumns(width, [dependents, dependencies], draw) {
  const gap = Math.round(width * 0.06);
  const column = (width - 2 * gap - 2) / 3;
  const rows = Math.max(1, dependents.names.length, dependencies.names.length);
  const topOf = (count) => TOP + ((Math.min(rows, FIRST_NODES) - Math.min(count, FIRST_NODES)) * STEP) / 2;
  const [left, middle, right] = [0, 1, 2].map((index) => 1 + index * (column + gap));
  const centre = topOf(1) + HEIGHT / 2;
  const curve = (x, from, to) =>
    edge(`M${x} ${from}C${x + gap / 2} ${from} ${x + gap / 3} ${to} ${x + gap - 8} ${to}h6`);
  const side = (group, x, connect) => [
    caption(captionOf(group), x, 14),
    group.names.map((name, index) => {
      const y = topOf(group.names.length) + index * STEP;
      return [connect(y + HEIGHT / 2), draw(name, { x, y, width: column })];
    }),
  ];
  return {
    height: TOP + rows * STEP,
    chosen: { x: middle, y: topOf(1), width: column },
    shapes: [
      side(dependents, left, (y) => curve(left + column, y, centre)),
      side(dependencies, right, (y) => curve(middle + column, centre, y)),
    ],
  };
}

/** The same from top to bottom, for a narrow screen. */
function stacked(width, [dependents, dependencies], draw) {
  const middle = TOP + dependents.names.length * STEP + 10;
  const below = middle + STEP + TOP + 4;
  const side = (group, top, connect) => [
    caption(captionOf(group), 40, top - 12),
    group.names.map((name, index) => {
      const y = top + index * STEP;
      return [connect(y + HEIGHT / 2), draw(name, { x: 40, y, width: width - 41 })];
    }),
  ];
  return {
    height: below + dependencies.names.length * STEP,
    chosen: { x: 1, y: middle, width: width - 2 },
    shapes: [
      side(dependents, TOP, (y) => edge(`M40 ${y}H26q-8 0-8 8V${middle - 2}`)),
      side(dependencies, below, (y) => edge(`M18 ${middle + HEIGHT}V${y - 8}q0 8 8 8H38`)),
    ],
  };
}

function drawing(bean, model, width, limit) {
  const group = (label, names) => ({ label, total: names.length, names: names.slice(0, limit) });
  const draw = (name, box) => node(model.beans.get(name) ?? { name }, box, model.beans.has(name) && linkToBean(name));
  const groups = [group('Used by', bean.dependents), group('Depends on', bean.dependencies)];
  const { height, chosen, shapes } = (width < 560 ? stacked : inColumns)(width, groups, draw);
  const arrow = { id: 'arrow', viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: 'auto' };
  return svg(
    'svg',
    { viewBox: `0 0 ${width} ${height}`, role: 'group', 'aria-label': `Dependents and dependencies of ${bean.name}` },
    svg('marker', arrow, svg('path', { d: 'M0 0l8 4-8 4z' })),
    shapes,
    svg('g', { class: 'chosen' }, node(bean, chosen)),
  );
}

/** Drawn at the width that it is given, so that its text is never scaled. An arrow points at what is needed. */
export function graph(bean, model) {
  const canvas = html('div', { class: 'graph' });
  let limit = FIRST_NODES;
  let width = 0;
  const redraw = () => canvas.replaceChildren(drawing(bean, model, width, limit));
  const observer = new ResizeObserver(() => {
    if (!canvas.isConnected) return observer.disconnect();
    if (canvas.clientWidth === width || canvas.clientWidth === 0) return;
    width = canvas.clientWidth;
    requestAnimationFrame(redraw);
  });
  observer.observe(canvas);
  const hidden = [bean.dependents, bean.dependencies].flatMap((names) => names.slice(FIRST_NODES)).length;
  const offer = `Show ${formatCount(hidden)} more`;
  const toggle = ({ target }) => {
    limit = limit === FIRST_NODES ? Infinity : FIRST_NODES;
    target.textContent = limit === FIRST_NODES ? offer : 'Show fewer';
    redraw();
  };
  return [canvas, hidden > 0 && html('button', { class: 'more', type: 'button', click: toggle }, offer)];
}
