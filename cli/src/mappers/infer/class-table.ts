import { simpleName } from '@vernal/core/support';
import type { JavaIndex } from '../java/java-index.js';
import type { JavaClass, JavaType, JavaVariable } from '../java/java-source.js';
import type { ClassModel, Field, Type } from '../model/code.js';
import { Usage } from '../model/usage.js';
import { builtInType, exactType, scalarType } from '../model/value-types.js';
import { descendantsOf } from '../xml/mapper-files.js';
import type { XmlSources } from '../xml/read-xml-sources.js';

const TYPE_ATTRIBUTES = ['type', 'resultType', 'parameterType', 'javaType', 'ofType'];

export const classOf = (type: Type | undefined): ClassModel | undefined =>
  typeof type === 'object' && type.kind === 'class' ? type.model : undefined;

export const lineageOf = (model: ClassModel | undefined): ClassModel[] =>
  model ? [model, ...lineageOf(model.base)] : [];

/** Inherited ones too. */
export const fieldsOf = (model: ClassModel): Field[] => lineageOf(model).flatMap(({ fields }) => [...fields.values()]);

/** The field of that name, which is added if neither the class nor its bases have one. */
export function fieldOf(model: ClassModel, name: string): Field {
  const owner = lineageOf(model).find(({ fields }) => fields.has(name)) ?? model;
  const field = owner.fields.get(name) ?? { name, usage: new Usage() };
  owner.fields.set(name, field);
  return field;
}

/** One model for each class that XML or Java names, filled from its Java source where that is there. */
export class ClassTable {
  readonly models = new Map<string, ClassModel>();
  readonly #java: JavaIndex;
  readonly #aliases: ReadonlyMap<string, string>;
  /** Every type that the XML names. */
  readonly #written: readonly string[];

  constructor({ files, settings }: XmlSources, java: JavaIndex) {
    this.#java = java;
    this.#aliases = settings.aliases;
    const elements = files.roots.flatMap(descendantsOf);
    const names = elements.flatMap(({ attributes }) => TYPE_ATTRIBUTES.flatMap((key) => attributes[key] ?? []));
    this.#written = [...new Set(names.map((name) => name.replaceAll('$', '.')))];
  }

  /** For a name in XML. */
  named(written: string): Type {
    const name = (this.#aliases.get(written.toLowerCase()) ?? written).replaceAll('$', '.');
    const builtIn = builtInType(name);
    if (builtIn === 'map') return { kind: 'record', of: 'unknown' };
    if (builtIn === 'list' || builtIn === 'set') {
      return { kind: 'array', of: name.endsWith('[]') ? this.named(name.slice(0, -2)) : 'unknown' };
    }
    if (builtIn ?? /^javax?\./.test(name)) return builtIn ?? 'unknown';
    return { kind: 'class', model: this.#model(this.#qualified(name)) };
  }

  /** For a type in Java. A class without source is `unknown`, unless XML names it or it `isNeeded`. */
  of(type: JavaType, isNeeded = false): Type {
    const name = this.#java.qualify(type);
    const argument = (at: number) => (type.args[at] ? this.of(type.args[at], isNeeded) : 'unknown');
    if (name === '[]') return /^byte$/i.test(type.args[0]?.name ?? '') ? 'Buffer' : { kind: 'array', of: argument(0) };
    if (this.#java.classes.get(name)?.kind === 'interface' && !isNeeded) return 'unknown';
    if (this.#java.classes.has(name)) return { kind: 'class', model: this.#model(name) };
    if (simpleName(name) === 'Optional') return argument(0);
    const builtIn = builtInType(name);
    if (builtIn === 'map') return { kind: 'record', of: argument(1) };
    if (builtIn === 'list' || builtIn === 'set') return { kind: builtIn === 'set' ? 'set' : 'array', of: argument(0) };
    const isNamed = this.#written.some((it) => it === name || it === simpleName(name));
    return builtIn ?? (isNamed || (isNeeded && name.length > 1) ? this.named(name) : 'unknown');
  }

  /** An alias and a full name are one class, unless the alias could be either of two. */
  #qualified(name: string): string {
    if (this.#java.classes.has(name)) return name;
    const isLike = (it: string) => simpleName(it).toLowerCase() === simpleName(name).toLowerCase() && !builtInType(it);
    const full = this.#written.filter((it) => it.includes('.') && isLike(it));
    if (name.includes('.')) return (full.length === 0 && this.#written.find(isLike)) || name;
    const sources = this.#java.aliased(name).map((it) => it.name);
    const [only, rival] = sources.length > 0 ? sources : full;
    return only !== undefined && rival === undefined
      ? only
      : (this.#written.find((it) => isLike(it) && !it.includes('.')) ?? name);
  }

  #model(javaName: string): ClassModel {
    let model = this.models.get(javaName);
    if (model) return model;
    this.models.set(javaName, (model = { javaName, fields: new Map(), guesses: [] }));
    const source = this.#java.classes.get(javaName);
    if (source?.kind === 'enum')
      model.constants = [...source.constants].flatMap(([name, it]) => (it === undefined ? name : []));
    else if (source?.fields.some(({ name }) => name === 'oredCriteria')) model.exampleColumns = new Set();
    else if (source) this.#fill(model, source);
    return model;
  }

  /** A generic base is written into the class, where its type parameters are known. */
  #fill(model: ClassModel, source: JavaClass): void {
    const lineage = this.#java.lineage(source);
    const last = lineage.at(-1)?.type;
    model.isComplete = last?.bases.length === 0;
    if (source.kind === 'record') model.constructorParameters = source.fields.map(({ name }) => name);
    for (const { type, bind } of lineage) {
      if (type !== source && type.typeParameters.length === 0) {
        const base = this.#model(type.name);
        if (!lineageOf(base).includes(model)) model.base = base;
        return;
      }
      const setters = type.methods.flatMap(({ name, parameters: [value, other] }) =>
        /^set\p{Lu}/u.test(name) && value && !other
          ? { ...value, name: name.charAt(3).toLowerCase() + name.slice(4) }
          : [],
      );
      for (const field of [...type.fields, ...setters])
        this.#addField(model, { ...field, type: bind(field.type) }, type);
    }
  }

  #addField(model: ClassModel, { name, type: declared, initial }: JavaVariable, scope: JavaClass): void {
    if ([...model.fields.keys()].some((it) => it.toLowerCase() === name.toLowerCase())) return;
    const field: Field = { name, usage: new Usage(), exactType: exactType(declared.name) };
    model.fields.set(name, field);
    const type = this.of(declared);
    if (type !== 'unknown' || scalarType(declared.name)) field.type = type;
    const isPrimitive = /^(byte|short|int|long|float|double|boolean)$/.test(declared.name);
    const value = this.#java.constant(initial, scope) ?? (isPrimitive ? (type === 'number' ? 0 : false) : undefined);
    // A field that starts as a number would round a long that is beyond 2^53.
    if (typeof value === type && !/^long$/i.test(declared.name)) field.initial = JSON.stringify(value);
  }
}
