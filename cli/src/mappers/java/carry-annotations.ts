import { simpleName } from '@vernal/core/support';
import type { Decorator, Literal } from '../model/code.js';
import type { JavaIndex } from './java-index.js';
import type { JavaAnnotation, JavaClass, JavaValue } from './java-source.js';

type Options = Readonly<Record<string, Literal>>;

export const STATEMENT_ANNOTATION = /^(Select|Insert|Update|Delete)$/;

/** The attributes that each decorator has too. */
const ATTRIBUTES = new Map(
  Object.entries({
    Options:
      'useGeneratedKeys keyProperty keyColumn timeout fetchSize useCache flushCache statementType resultSets databaseId',
    SelectKey: 'statement keyProperty keyColumn before resultType databaseId',
    Results: 'id value',
    Result: 'id column property javaType jdbcType typeHandler one many',
    One: 'select resultMap columnPrefix fetchType',
    Many: 'select resultMap columnPrefix fetchType',
    ConstructorArgs: 'value',
    Arg: 'id column name javaType jdbcType typeHandler select resultMap columnPrefix',
    ResultMap: 'value',
    Flush: '',
    CacheNamespace: 'size flushInterval blocking',
    CacheNamespaceRef: 'value name',
    ...Object.fromEntries(['Select', 'Insert', 'Update', 'Delete'].map((name) => [name, 'value databaseId'])),
  }).map(([name, attributes]) => [name, attributes.split(' ')]),
);
const ENUMS = /^(jdbcType|statementType|fetchType|flushCache)$/;

export interface Carried {
  readonly decorators: Decorator[];
  /** Annotations that are needed to run the statement, and cannot be carried over. */
  readonly blockers: string[];
  /** Attributes that are left out. */
  readonly dropped: string[];
}

/** Translates MyBatis's annotations into the decorators of the same names. */
export function carryAnnotations(annotations: readonly JavaAnnotation[], scope: JavaClass, java: JavaIndex): Carried {
  const carried: Carried = { decorators: [], blockers: [], dropped: [] };
  const literalOf = (value: JavaValue, key: string, owner: string): Literal => {
    if (typeof value !== 'object') return value;
    if (value.kind === 'annotation') return optionsOf(value);
    if (value.kind === 'array') return value.items.map((item) => literalOf(item, key, owner));
    if (value.kind === 'class') return java.qualify({ name: value.text, scope });
    if (value.kind === 'name' && ENUMS.test(key)) return simpleName(value.text);
    const constant = java.constant(value, scope);
    if (constant === undefined) carried.blockers.push(`@${owner} uses a constant whose source is not there`);
    return constant ?? '';
  };
  const optionsOf = ({ name, values }: JavaAnnotation): Options => {
    const entries = [...values].flatMap(([key, value]): [string, Literal][] => {
      if (!ATTRIBUTES.get(name)?.includes(key)) {
        carried.dropped.push(`${key} of @${name}`);
        return [];
      }
      const literal = literalOf(value, key, name);
      if (JSON.stringify(literal).includes('\uFFFD')) carried.blockers.push(`@${name} has text that is not UTF-8`);
      if (ENUMS.test(key) && /^(DEFAULT|UNDEFINED)$/.test(String(literal))) return [];
      if (key === 'flushCache') return [[key, literal === 'TRUE' || literal === true]];
      if (key === 'statement') return [[key, [literal].flat().join(' ')]];
      return [[key, key === 'fetchType' ? String(literal).toLowerCase() : literal]];
    });
    return Object.fromEntries(entries);
  };
  for (const annotation of annotations) {
    const { name } = annotation;
    if (/^((Select|Insert|Update|Delete)Provider|Lang|TypeDiscriminator|List)$/.test(name)) {
      carried.blockers.push(`@${name} has to be translated by hand`);
    } else if (ATTRIBUTES.has(name)) carried.decorators.push({ name, args: argumentsOf(name, optionsOf(annotation)) });
  }
  return carried;
}

function argumentsOf(name: string, options: Options): Literal[] {
  const { value = [], ...others } = options;
  const list = [value].flat();
  const hasOthers = Object.keys(others).length > 0;
  if (STATEMENT_ANNOTATION.test(name)) return hasOthers ? [value, others] : [value];
  if (name === 'Results') return [hasOthers ? { ...others, value: list } : list];
  if (name === 'ConstructorArgs') return [list];
  if (name === 'ResultMap') return [list.join(',')];
  if (name === 'CacheNamespaceRef') return [others.name ?? value];
  return hasOthers || name === 'Options' ? [others] : [];
}
