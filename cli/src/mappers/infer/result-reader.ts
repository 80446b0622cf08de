import type { XmlElement } from '@vernal/core/support';
import type { JavaIndex } from '../java/java-index.js';
import type { ClassModel, Field, Type } from '../model/code.js';
import { camelCase, capitalized } from '../model/names.js';
import { columnType, exactType } from '../model/value-types.js';
import { type Declared, elementsOf, type MapperFiles } from '../xml/mapper-files.js';
import { classOf, type ClassTable, fieldOf, fieldsOf, lineageOf } from './class-table.js';

/** Gives classes the fields that result maps fill. */
export class ResultReader {
  /** The class that each result map fills, nested ones too. */
  readonly types = new Map<XmlElement, Type>();
  /** Whether a statement that a result map runs gives one or many. */
  readonly nestedSelects = new Map<XmlElement, 'one' | 'many'>();
  readonly #files: MapperFiles;
  readonly #classes: ClassTable;
  readonly #java: JavaIndex;

  constructor(files: MapperFiles, classes: ClassTable, java: JavaIndex) {
    this.#files = files;
    this.#classes = classes;
    this.#java = java;
  }

  /** What a row of a statement becomes. */
  rowOf({ namespace, element: { attributes } }: Declared): Type | undefined {
    const [map] = this.#files.find('resultMap', attributes.resultMap?.split(',')[0]?.trim(), namespace);
    if (map) return this.read(map);
    return attributes.resultType === undefined
      ? undefined
      : this.#classes.named(attributes.resultType.split(',')[0] ?? '');
  }

  /** A map's children, with those that it inherits and those of its `<constructor>`. */
  mappingsOf({ namespace, element }: Declared, open: readonly XmlElement[] = []): Declared[] {
    if (open.includes(element)) return [];
    const [parent] = this.#files.find('resultMap', element.attributes.extends, namespace);
    const own = elementsOf(element).flatMap((it) => (it.name === 'constructor' ? elementsOf(it) : it));
    const inherited = parent ? this.mappingsOf(parent, [...open, element]) : [];
    const isReplaced = ({ element: it }: Declared) =>
      it.name === 'discriminator' || (isArgument(it) && own.some(isArgument));
    return [...inherited.filter((it) => !isReplaced(it)), ...own.map((it) => ({ namespace, element: it }))];
  }

  read(map: Declared, given?: Type): Type {
    const { namespace, element } = map;
    const known = this.types.get(element);
    if (known) return known;
    const type = given ?? this.#classes.named(element.attributes.type ?? 'map');
    this.types.set(element, type);
    const model = classOf(type);
    if (!model || model.constants) return type;
    const [parent] = this.#files.find('resultMap', element.attributes.extends, namespace);
    if (parent) this.#inherit(model, this.read(parent), 'its result map extends one of that type');
    const mappings = this.mappingsOf(map);
    const names = this.#readConstructor(model, mappings.map((it) => it.element).filter(isArgument));
    for (const mapping of mappings) {
      const property = isArgument(mapping.element) ? names.shift() : mapping.element.attributes.property;
      if (property !== undefined) this.#readMapping(model, property, mapping);
      if (mapping.element.name === 'discriminator') this.#readCases(model, mapping);
    }
    return type;
  }

  #readConstructor(model: ClassModel, args: readonly XmlElement[]): string[] {
    if (args.length === 0) return [];
    const source = this.#java.classes.get(model.javaName);
    const declared =
      source?.kind === 'record' ? source.fields : source?.constructors.find((it) => it.length === args.length);
    const names = args.map(
      ({ attributes: { name, column, resultMap } }, at) =>
        name ??
        declared?.[at]?.name ??
        model.constructorParameters?.[at] ??
        camelCase(column ?? resultMap ?? `arg${at}`),
    );
    const isPositional = args.some(({ attributes }) => attributes.name === undefined);
    const before = model.constructorParameters ?? [];
    model.constructorParameters = [...new Set(isPositional ? [...names, ...before] : [...before, ...names])];
    if (isPositional && !declared) model.guesses.push("the constructor's parameters are named after their columns");
    return names;
  }

  #readMapping(owner: ClassModel, property: string, mapping: Declared): void {
    const { name, attributes } = mapping.element;
    const [head = '', ...steps] = property.split('.');
    const field = fieldOf(owner, head);
    const held = classOf(field.type);
    if (steps.length > 0 && held) return this.#readMapping(held, steps.join('.'), mapping);
    const usage = steps.reduce((it, step) => it.member(step), field.usage);
    const isNested = /^(association|collection)$/.test(name) || (attributes.resultMap ?? attributes.select);
    if (isNested) {
      const type = this.#nestedType(owner, field, mapping);
      const isSet = typeof field.type === 'object' && field.type.kind === 'set';
      if (steps.length === 0 && !isSet) field.type = isVague(field.type) ? type : field.type;
      else if (steps.length > 0) usage.javaType = 'object';
      return;
    }
    const { javaType, jdbcType, typeHandler } = attributes;
    const isDecimal = exactType(jdbcType) === 'Decimal';
    if (steps.length === 0) field.exactType = isDecimal ? 'Decimal' : (field.exactType ?? exactType(javaType));
    if (typeHandler) usage.javaType ??= 'object';
    usage.jdbcType ??= jdbcType;
    if (steps.length > 0) usage.javaType ??= javaType;
    else if (javaType) field.type ??= this.#classes.named(javaType);
    // With nothing to convert it, such a column is read as text whatever Java's field was.
    else if (!typeHandler && !field.initial && /^(DECIMAL|NUMERIC|DATE|TIME)$/.test(jdbcType ?? '')) {
      field.type = columnType(jdbcType);
    }
  }

  #nestedType(owner: ClassModel, field: Field, mapping: Declared): Type {
    const { namespace, element } = mapping;
    const { resultMap, select, ofType, javaType } = element.attributes;
    const written = ofType ?? javaType;
    const named = written === undefined ? undefined : this.#classes.named(written);
    const isList = (type?: Type) => typeof type === 'object' && (type.kind === 'array' || type.kind === 'set');
    const isMany = element.name === 'collection' || isList(named) || isList(field.type);
    const [map] = this.#files.find('resultMap', resultMap, namespace);
    const selects = this.#files.find('statement', select, namespace);
    for (const it of selects) this.nestedSelects.set(it.element, isMany ? 'many' : 'one');
    const held = typeof field.type === 'object' && 'of' in field.type && isMany ? field.type.of : field.type;
    let type = map ? this.read(map) : selects[0] && this.rowOf(selects[0]);
    type ??= (isList(named) ? undefined : named) ?? (isVague(held) ? undefined : held);
    if (resultMap === undefined && select === undefined) {
      if (!type) field.guess = 'nothing names its class';
      type = this.read(mapping, type ?? this.#classes.named(owner.javaName + capitalized(field.name)));
    }
    return isMany ? { kind: 'array', of: type ?? 'unknown' } : (type ?? 'unknown');
  }

  #readCases(model: ClassModel, { namespace, element }: Declared): void {
    for (const option of elementsOf(element)) {
      const { resultMap, resultType } = option.attributes;
      const [map] = this.#files.find('resultMap', resultMap, namespace);
      const name = map?.element.attributes.type ?? resultType;
      const type = name === undefined ? ({ kind: 'class', model } as const) : this.#classes.named(name);
      const subclass = classOf(type);
      if (subclass) this.#inherit(subclass, { kind: 'class', model }, 'a discriminator chooses it');
      this.read(map ?? { namespace, element: option }, type);
    }
  }

  #inherit(model: ClassModel, parent: Type, reason: string): void {
    const base = classOf(parent);
    if (!base || base.constants || model.base || model.isComplete || lineageOf(base).includes(model)) return;
    model.base = base;
    model.guesses.push(`its base class, because ${reason}`);
    for (const { name } of fieldsOf(base)) model.fields.delete(name);
  }
}

const isArgument = ({ name }: XmlElement): boolean => name === 'arg' || name === 'idArg';

const isVague = (type: Type | undefined): boolean =>
  type === undefined || type === 'unknown' || (typeof type === 'object' && type.kind === 'array' && isVague(type.of));
