import type { XmlElement, XmlNode } from '@vernal/core/support';

/** A statement, a fragment or a result map, with the namespace that its references start from. */
export interface Declared {
  readonly namespace: string;
  readonly element: XmlElement;
}

export const elementsOf = (node: XmlElement): XmlElement[] =>
  node.children.filter((child): child is XmlElement => child.kind === 'element');

export const descendantsOf = (node: XmlElement): XmlElement[] =>
  elementsOf(node).flatMap((child) => [child, ...descendantsOf(child)]);

const MAX_INCLUDES = 2000;

/** The declarations of all mapper files. An id has several where they differ by `databaseId`. */
export class MapperFiles {
  /** By namespace, then by id. */
  readonly statements = new Map<string, Map<string, XmlElement[]>>();
  readonly roots: XmlElement[] = [];
  readonly #others = new Map<string, Declared[]>();

  add(root: XmlElement): void {
    const { namespace = '' } = root.attributes;
    const statements = this.statements.get(namespace) ?? new Map<string, XmlElement[]>();
    this.statements.set(namespace, statements);
    this.roots.push(root);
    for (const element of elementsOf(root)) {
      const id = element.attributes.id?.replace(`${namespace}.`, '');
      if (id === undefined) continue;
      const kind = /^(select|insert|update|delete)$/.test(element.name) ? 'statement' : element.name;
      if (kind === 'statement') statements.set(id, [...(statements.get(id) ?? []), element]);
      const key = `${kind} ${namespace}.${id}`;
      this.#others.set(key, [...(this.#others.get(key) ?? []), { namespace, element }]);
    }
  }

  find(kind: 'statement' | 'sql' | 'resultMap' | 'parameterMap', id: string | undefined, from: string): Declared[] {
    if (id === undefined) return [];
    return this.#others.get(`${kind} ${from}.${id}`) ?? this.#others.get(`${kind} ${id}`) ?? [];
  }

  /** A statement with its fragments written out. Those that differ by database become a `<choose>`. */
  expand({ namespace, element: statement }: Declared): XmlElement {
    let budget = MAX_INCLUDES;
    const visit = (node: XmlNode, from: string, values: Map<string, string>, open: XmlElement[]): XmlNode => {
      const fill = (text = '') => text.replace(/\$\{([^}]*)\}/g, (whole, name: string) => values.get(name) ?? whole);
      if (node.kind === 'text') return { ...node, text: fill(node.text) };
      const attributes = Object.fromEntries(Object.entries(node.attributes).map(([key, text]) => [key, fill(text)]));
      if (node.name !== 'include') {
        return { ...node, attributes, children: node.children.map((child) => visit(child, from, values, open)) };
      }
      const found = [namespace, from].map((it) => this.find('sql', attributes.refid, it)).find((it) => it.length > 0);
      if (!found || budget-- < 0 || found.some(({ element }) => open.includes(element))) return node;
      const inner = new Map(values);
      for (const { attributes: it } of elementsOf(node)) inner.set(it.name ?? '', fill(it.value));
      const children = found.map((it) => visit(it.element, it.namespace, inner, [...open, it.element]));
      return { ...node, name: 'choose', children };
    };
    return visit(statement, namespace, new Map(), []) as XmlElement;
  }
}
