import { type AbstractClass, type AnyFunction, describeClass } from '@vernal/core/support';
import { MybatisError } from '../../model/mybatis-error.js';
import { type MethodMetadata, methodMetadataOf } from '../decorators/mapper-metadata.js';

/** A method of a mapper, or of a base mapper, that stands for a statement. */
export interface MapperMethod extends Omit<MethodMetadata, 'isDefault' | 'flushes'> {
  readonly mapper: AbstractClass;
  readonly name: string;
  /** `UserMapper.insert` */
  readonly label: string;
  readonly body: AnyFunction;
  /** The class whose annotation gives the SQL, if one does. */
  readonly annotatedIn: AbstractClass | undefined;
}

/** A class and its base classes, nearest first. */
export function lineageOf(type: AbstractClass): AbstractClass[] {
  const parent = Object.getPrototypeOf(type) as AbstractClass;
  return parent.prototype ? [type, ...lineageOf(parent)] : [type];
}

/** An override keeps the decorators that it does not repeat, so that it can narrow just the result. */
export function statementMethodsOf(mapper: AbstractClass): MapperMethod[] {
  const lineage = lineageOf(mapper);
  const names = new Set(lineage.flatMap((type) => Object.getOwnPropertyNames(type.prototype)));
  names.delete('constructor');
  return [...names].flatMap((name) => {
    const owners = lineage.filter((type) => Object.hasOwn(type.prototype, name));
    const records = owners.map((type) => methodMetadataOf(type.prototype, name));
    const body: unknown = Object.getOwnPropertyDescriptor(owners[0]?.prototype, name)?.value;
    if (typeof body !== 'function' || (records[0]?.isDefault && records[0].statements.length === 0)) return [];
    const nearest = <K extends Exclude<keyof MethodMetadata, 'isDefault' | 'flushes'>>(key: K): MethodMetadata[K] =>
      records.find((record) => record[key].length > 0)?.[key] ?? [];
    return {
      mapper,
      name,
      label: `${mapper.name}.${name}`,
      body: body as AnyFunction,
      annotatedIn: owners[records.findIndex((record) => record.statements.length > 0)],
      statements: nearest('statements'),
      options: nearest('options'),
      selectKeys: nearest('selectKeys'),
      resultMaps: nearest('resultMaps'),
      languages: nearest('languages'),
      parameterNames: nearest('parameterNames'),
    };
  });
}

/** An error that starts with `UserMapper.insert (src/user-mapper.ts)`. */
export function methodError(
  method: MapperMethod,
  code: string,
  message: string,
  action: string,
  cause?: unknown,
): MybatisError {
  const file = /^\S+( \(.*\))$/.exec(describeClass(method.mapper))?.[1] ?? '';
  return new MybatisError(code, `${method.label}${file} ${message}`, { action, cause });
}
