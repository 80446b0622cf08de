import type { XmlElement } from '@vernal/core/support';
import type { ClassModel, Type } from '../model/code.js';
import { camelCase, isIdentifier } from '../model/names.js';
import { type Declared, elementsOf } from '../xml/mapper-files.js';
import { type SelectList, selectListOf } from '../xml/select-list.js';
import { classOf, fieldOf, fieldsOf } from './class-table.js';
import type { Context } from './context.js';

/** A class fills only the fields that it has, so it gets one for each column that is mapped by its name. */
export function addColumns(context: Context, statement: Declared, row: Type | undefined): void {
  const { files, results, settings } = context;
  const list = selectListOf(files.expand(statement));
  const [root] = files.find(
    'resultMap',
    statement.element.attributes.resultMap?.split(',')[0]?.trim(),
    statement.namespace,
  );
  if (!root) return addLabels(context, classOf(row), list);

  const mapOf = (it: Declared) => files.find('resultMap', it.element.attributes.resultMap, it.namespace)[0] ?? it;
  const isJoin = ({ element: { name, attributes } }: Declared) =>
    /^(association|collection)$/.test(name) && (attributes.select ?? attributes.resultSet) === undefined;
  const mapsByName = settings.mapsJoins || !results.mappingsOf(root).some(isJoin);
  const visit = (map: Declared, prefix: string, open: readonly XmlElement[], outer: readonly Declared[] = []): void => {
    if (open.includes(map.element)) return;
    const own = results.mappingsOf(map);
    const mappings = [...outer, ...own];
    const { autoMapping = String(mapsByName) } = map.element.attributes;
    if (autoMapping === 'true') {
      const listed = new Set(
        mappings.map(
          ({ element }) =>
            element.name !== 'discriminator' && !element.attributes.select && element.attributes.column?.toLowerCase(),
        ),
      );
      const labels = [...list.labels]
        .filter((label) => label.toLowerCase().startsWith(prefix.toLowerCase()))
        .map((label) => label.slice(prefix.length))
        .filter((label) => !listed.has(label.toLowerCase()));
      addLabels(context, classOf(results.types.get(map.element)), { ...list, labels: new Set(labels) });
    }
    for (const mapping of own) {
      const { namespace, element } = mapping;
      const inner = [...open, map.element];
      if (isJoin(mapping)) visit(mapOf(mapping), prefix + (element.attributes.columnPrefix ?? ''), inner);
      const followed = element.name === 'discriminator' ? elementsOf(element) : [];
      for (const option of followed) visit(mapOf({ namespace, element: option }), prefix, inner, mappings);
      const [nested] = files.find('resultMap', element.attributes.resultSet && element.attributes.resultMap, namespace);
      if (nested) addLabels(context, classOf(results.types.get(nested.element)), { labels: new Set(), isKnown: false });
    }
  };
  visit(root, '', []);
}

function addLabels(context: Context, model: ClassModel | undefined, { labels, counts, isKnown }: SelectList): void {
  if (!model || model.isComplete || model.constants) return;
  const { mapsUnderscores } = context.settings;
  if (!isKnown) model.isOpen = true;
  for (const label of labels) {
    const [head = '', ...steps] = label.split('.').every(isIdentifier) ? label.split('.') : [label];
    const hasWords = isIdentifier(head) && /[^_]_+[^_]/.test(head);
    // Which field such a column fills depends on a setting that is not known.
    if (hasWords && mapsUnderscores === undefined) model.isOpen = true;
    const isCamel = hasWords && mapsUnderscores !== false;
    const key = (isCamel ? head.replaceAll('_', '') : head).toLowerCase();
    const name =
      fieldsOf(model).find((field) => field.name.toLowerCase() === key)?.name ??
      (isCamel ? camelCase(head) : head === head.toUpperCase() ? (context.spellings.get(key) ?? key) : head);
    const usage = steps.reduce((owner, step) => owner.member(step), fieldOf(model, name).usage);
    if (counts?.has(label)) usage.jdbcType ??= 'BIGINT';
  }
}
