import { didYouMean, type XmlElement } from '@vernal/core/support';
import { errorAt, type Place } from '../model/place.js';
import { qualify } from '../model/statement-definition.js';
import { replaceVariables } from '../script/xml/replace-variables.js';
import { ATTRIBUTES } from './mapper-grammar.js';

export interface MapperScope {
  readonly namespace: string;
  readonly variables: Readonly<Record<string, string>>;
  /** For a file that is not a mapper: each element's attributes, and the code of a mistake. */
  readonly grammar?: { readonly attributes: ReadonlyMap<string, readonly string[]>; readonly code: string };
}

/** The attributes and children of one element, checked against the mapper grammar. */
export class ElementReader {
  readonly element: XmlElement;
  readonly scope: MapperScope;
  readonly place: Place;

  constructor(element: XmlElement, scope: MapperScope) {
    this.element = element;
    this.scope = scope;
    this.place = { file: element.file, line: element.line };
  }

  checkAttributes(): this {
    const { name, attributes } = this.element;
    const allowed = (this.scope.grammar?.attributes ?? ATTRIBUTES).get(name) ?? [];
    for (const attribute of Object.keys(attributes)) {
      if (allowed.includes(attribute) || /^(xmlns($|:)|xsi:)/.test(attribute)) continue;
      throw this.error(
        `<${name}> has no attribute '${attribute}'.${didYouMean(attribute, allowed)}`,
        allowed.length > 0 ? `Use one of: ${allowed.join(', ')}.` : 'Remove it.',
      );
    }
    return this;
  }

  /** With the configuration's variables filled in. An empty attribute counts as absent. */
  optional(name: string): string | undefined {
    return this.verbatim(name)?.trim() || undefined;
  }

  /** With the variables filled in, and its spaces kept. */
  verbatim(name: string): string | undefined {
    const text = this.element.attributes[name];
    return text && replaceVariables(text, this.scope.variables, () => {});
  }

  required(name: string): string {
    const value = this.optional(name);
    if (value !== undefined) return value;
    throw this.error(`<${this.element.name}> needs the attribute '${name}'.`, `Add ${name}="…".`);
  }

  /** The `id`, without the namespace that it may be written with. */
  name(): string {
    const id = this.required('id');
    const prefix = `${this.scope.namespace}.`;
    const name = id.startsWith(prefix) ? id.slice(prefix.length) : id;
    if (name.includes('.')) throw this.error(`the id '${id}' has a dot.`, 'Remove it: dots belong to namespaces.');
    return name;
  }

  reference(name: string): string | undefined {
    const value = this.optional(name);
    return value && qualify(this.scope.namespace, value);
  }

  oneOf<const T extends string>(name: string, values: readonly T[]): T | undefined {
    const value = this.optional(name);
    if (value === undefined) return undefined;
    const match = values.find((candidate) => candidate.toLowerCase() === value.toLowerCase());
    if (match !== undefined) return match;
    throw this.error(`${name} cannot be '${value}'.${didYouMean(value, values)}`, `Use one of: ${values.join(', ')}.`);
  }

  boolean(name: string): boolean | undefined {
    const value = this.oneOf(name, ['true', 'false']);
    return value && value === 'true';
  }

  integer(name: string): number | undefined {
    const value = this.optional(name);
    if (value === undefined) return undefined;
    if (/^-?\d+$/.test(value)) return Number(value);
    throw this.error(`${name} cannot be '${value}'.`, 'Use a whole number.');
  }

  /** The child elements, whatever their names. */
  elements(): ElementReader[] {
    return this.element.children.flatMap((node) =>
      node.kind === 'element' ? new ElementReader(node, this.scope) : [],
    );
  }

  children(allowed: readonly string[]): ElementReader[] {
    return this.elements().map((child) => child.checkWithin(this, allowed).checkAttributes());
  }

  /** Its `<property name value>` children. One whose name and value are both empty says nothing. */
  properties(): Record<string, string> {
    return Object.fromEntries(
      this.children(['property'])
        .filter(({ element: { attributes } }) => attributes.name !== '' || attributes.value !== '')
        .map((child) => [child.required('name'), child.verbatim('value') ?? child.required('value')]),
    );
  }

  checkWithin(parent: ElementReader, allowed: readonly string[]): this {
    const { name } = this.element;
    if (allowed.includes(name)) return this;
    throw this.error(
      `<${name}> is not allowed inside <${parent.element.name}>.${didYouMean(name, allowed)}`,
      allowed.length > 0 ? `Use one of: ${allowed.join(', ')}.` : 'Remove it.',
    );
  }

  error(message: string, action: string): Error {
    return errorAt(this.place, this.scope.grammar?.code ?? 'VERNAL_BAD_MAPPER_XML', message, action);
  }
}
