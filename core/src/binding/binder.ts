import { findDescendants, findProperty, type FoundProperty } from '../environment/lookup/find-property.js';
import { PlaceholderResolver } from '../environment/lookup/placeholder-resolver.js';
import { segmentOf } from '../environment/lookup/property-name.js';
import type { PropertySource } from '../environment/sources/property-source.js';
import { didYouMean, nearestName, messageOf, VernalError } from '../errors/index.js';
import { type Class, isPlainObject } from '../reflection/index.js';
import { kebabCase } from '../text/index.js';
import type { BindReport, Position } from './bind-report.js';
import { checkRules } from './check-rules.js';
import { type BoundField, boundFieldsOf, inShapeOf, propertyTypeOf } from './bound-fields.js';
import { propertiesOf } from './property.js';
import { warnOfUntypedFalse } from './untyped-false.js';
import { typeOfField } from '../fields/type-of-field.js';
import { mapKeys } from './map-keys.js';
import { type Parsed, parseText } from '../fields/types/parse-text.js';
import { ListType, MapType, type PropertyType, ScalarType } from '../fields/types/property-type.js';
import { resolveType } from '../fields/types/resolve-type.js';

const INDEX = /^\d+$/;

/** Walks a type and the properties under a name together. Throughout, `undefined` means that nothing was bound. */
export class Binder {
  readonly #sources: readonly PropertySource[];
  readonly #report: BindReport;
  /** Whether the caller gave the object to bind, and so expects what it holds to be changed too. */
  readonly #inPlace: boolean;
  /** The objects being bound, since defaults may refer back to their owner. */
  readonly #open = new Set<object>();

  constructor(sources: readonly PropertySource[], report: BindReport, inPlace: boolean) {
    this.#inPlace = inPlace;
    this.#sources = sources;
    this.#report = report;
  }

  bindValue(at: Position, declared: PropertyType, current?: unknown): unknown {
    const type = resolveType(declared, at.name.canonical);
    if (type instanceof ScalarType) return this.#scalar(at, (text) => parseText(text, type, at.name.key));
    if (type instanceof ListType) return this.#list(at, type);
    if (type === Object) return this.#anything(at, current);
    return this.#structure(at, () =>
      type instanceof MapType ? this.#map(at, type, current) : this.#nested(at, type, current),
    );
  }

  /** Sets the fields of an object and checks their rules. It returns whether any was set. */
  bindFields(at: Position, target: object): boolean {
    this.#open.add(target);
    const fields = boundFieldsOf(target);
    const bound = fields.map((field) => this.#field(at, target, field)).includes(true);
    this.#open.delete(target);

    const ids = new Set(fields.map(({ name }) => segmentOf(name).id));
    for (const entry of findDescendants(at.sources, at.name)) {
      const [first] = entry.rest;
      if (!first || ids.has(first.id)) continue;
      const names = (): string[] => fields.map(({ name }) => kebabCase(name));
      this.#report.noteUnknown(
        at.name,
        entry,
        () => `matches no field.${didYouMean(first.text, names())}`,
        () => nearestName(first.text, names()),
      );
    }
    return bound;
  }

  #field(parent: Position, target: object, field: BoundField): boolean {
    const { name, options, writable } = field;
    const sensitive = parent.sensitive || options.sensitive === true;
    const at = { ...parent, name: parent.name.append(segmentOf(name)), sensitive };
    if (options.sensitive) this.#report.sensitiveKeys.push(at.name.canonical);
    const found = findProperty(at.sources, at.name);
    const isSet = found !== undefined || findDescendants(at.sources, at.name).length > 0;
    // A getter may throw or do work, so it is left alone unless there is a reason to call it.
    const isData = 'value' in (Object.getOwnPropertyDescriptor(target, name) ?? {});
    if (!isSet && !isData && Object.keys(options).length === 0) return false;

    const failuresBefore = this.#report.failures.length;
    const current: unknown = Reflect.get(target, name);
    const value = this.#fieldValue(at, target, field, current);
    if (value !== undefined && value !== current) {
      const assign = (): unknown =>
        ((target as Record<string, unknown>)[name] = inShapeOf(value, target, field, current));
      const problem = writable ? this.#attempt(at, assign).problem : 'is read-only';
      if (problem) this.#fail(at, problem, found);
    }
    if (this.#report.failures.length === failuresBefore) {
      const result = value ?? current;
      const problem = checkRules(result, options, (message) => this.#report.redact(at, message), field.isDecimal);
      if (problem && (found || typeof result === 'object' || result === undefined)) this.#fail(at, problem, found);
      else if (problem) this.#report.fail(at, `${problem} (this is the default value)`, undefined, String(result));
    }
    return value !== undefined;
  }

  #fieldValue(at: Position, target: object, field: BoundField, current: unknown): unknown {
    const { converter } = field.options;
    if (converter) return this.#scalar(at, (text) => this.#attempt(at, () => converter(text)));
    const model = typeOfField(target, field.name, current);
    const type = propertyTypeOf(model, field.options, current);
    if (!type) return this.#structure(at, () => this.#nested(at, undefined, current));
    const value = this.bindValue(at, type, current);
    if (model.kind === 'unknown') {
      warnOfUntypedFalse(value, () => `${at.name.canonical} (${field.place})`, '@Property({ type: Boolean })');
    }
    return value;
  }

  #scalar(at: Position, parse: (text: string) => Parsed): unknown {
    for (const entry of findDescendants(at.sources, at.name)) {
      this.#report.noteUnknown(at.name, entry, () => `lies below ${at.name.canonical}, which takes a single value.`);
    }
    return this.#read(at, findProperty(at.sources, at.name), parse);
  }

  #read(at: Position, found: FoundProperty | undefined, parse: (text: string) => Parsed): unknown {
    if (!found) return undefined;
    let text: string;
    try {
      text = PlaceholderResolver.resolveProperty(this.#sources, found);
    } catch (error) {
      if (!(error instanceof VernalError)) throw error;
      this.#report.fail(at, `${error.message} ${error.action}`, found);
      return undefined;
    }
    this.#report.noteRead(at, found, text);
    const { value, problem } = parse(text);
    if (problem) this.#fail(at, problem, found);
    return value;
  }

  /** A single value where keys belong is an error, unless there are keys as well. */
  #structure(at: Position, bind: () => unknown): unknown {
    const value = bind();
    const found = value === undefined ? findProperty(at.sources, at.name) : undefined;
    return found ? this.#read(at, found, (text) => parseText(text, Map, at.name.key)) : value;
  }

  #nested(at: Position, type: Class | undefined, current: unknown): object | undefined {
    const existing = typeof current === 'object' && current !== null ? current : undefined;
    if (existing && this.#open.has(existing)) return undefined;
    const hasRules = existing !== undefined && propertiesOf(existing).size > 0;
    if (findDescendants(at.sources, at.name).length === 0 && !hasRules) return undefined;
    // A default may be a constant that other instances share.
    const copy = isPlainObject(existing) && (!this.#inPlace || Object.isFrozen(existing));
    const target = copy ? { ...existing } : (existing ?? (type && new type()));
    if (!target) return undefined;
    const failuresBefore = this.#report.failures.length;
    return this.bindFields(at, target) || this.#report.failures.length > failuresBefore ? target : undefined;
  }

  #list(at: Position, type: ListType): unknown {
    for (const source of at.sources) {
      const whole = findProperty([source], at.name);
      if (whole) return this.#read(at, whole, (text) => parseText(text, type, at.name.key));
      const firstKeys = new Map<number, string>();
      for (const entry of findDescendants([source], at.name)) {
        const step = entry.rest[0]?.text ?? '';
        if (!INDEX.test(step)) this.#report.noteUnknown(at.name, entry, () => `lies in a list, but has no index.`);
        else if (!firstKeys.has(Number(step))) firstKeys.set(Number(step), entry.key);
      }
      if (firstKeys.size > 0) return this.#elements({ ...at, sources: [source] }, type, source, firstKeys);
    }
    return undefined;
  }

  #elements(list: Position, type: ListType, source: PropertySource, firstKeys: Map<number, string>): unknown[] {
    const elements: unknown[] = [];
    for (const [index, key] of [...firstKeys].sort(([a], [b]) => a - b)) {
      const at = { ...list, name: list.name.element(index) };
      const refuse = (reason: string): void => {
        const text = source.getProperty(key) ?? '';
        // The value of a key further down may be a secret, which the element's name would not show.
        const sensitive = at.sensitive || !findProperty(at.sources, at.name);
        this.#report.fail({ ...at, sensitive }, reason, { source, key, text });
      };
      if (index > 0 && !firstKeys.has(index - 1)) {
        refuse(`element ${index - 1} is missing; one source must give the whole list, numbered from 0`);
        continue;
      }
      const failuresBefore = this.#report.failures.length;
      const value = this.bindValue(at, type.element);
      if (value !== undefined) elements.push(value);
      else if (this.#report.failures.length === failuresBefore && !findProperty(at.sources, at.name)) {
        refuse(`${key} does not fit the type of the list's elements`);
      }
    }
    return elements;
  }

  #map(map: Position, type: MapType, current: unknown): object | undefined {
    const valueType = resolveType(type.value, map.name.canonical);
    const defaults: [string, unknown][] = current instanceof Map ? [...current] : Object.entries(current ?? {});
    const entries = new Map(defaults);
    let bound = false;
    for (const { key, name } of mapKeys(map, valueType, [...entries.keys()])) {
      const at = { ...map, name };
      const value =
        valueType instanceof ScalarType
          ? this.#read(at, findProperty(at.sources, name, { literal: true }), (text) => parseText(text, valueType, key))
          : this.bindValue(at, valueType, entries.get(key));
      if (value === undefined) continue;
      entries.set(key, value);
      bound = true;
    }
    // fromEntries defines its keys, so that `__proto__` is one like any other.
    return bound ? Object.fromEntries(entries) : undefined;
  }

  /** Text, an array or an object, whichever was written. */
  #anything(at: Position, current: unknown): unknown {
    const steps = findDescendants(at.sources, at.name).map(({ rest }) => rest[0]);
    if (steps.length === 0) return this.bindValue(at, String);
    const isList = steps.some((step) => step?.bracketed) && steps.every((step) => INDEX.test(step?.text ?? ''));
    if (isList) return this.#list(at, new ListType(Object));
    return this.#map(at, new MapType(Object), isPlainObject(current) ? current : undefined);
  }

  /** Runs a user's code, which refuses a value by throwing. */
  #attempt(at: Position, act: () => unknown): Parsed {
    try {
      return { value: act() };
    } catch (error) {
      return { problem: this.#report.redact(at, messageOf(error)) };
    }
  }

  #fail(at: Position, reason: string, found: FoundProperty | undefined): void {
    const [first] = found ? [] : findDescendants(at.sources, at.name);
    if (first) this.#report.fail(at, `${reason} (see ${first.source.getOrigin(first.key)})`);
    else this.#report.fail(at, reason, found, this.#report.textRead(at));
  }
}
