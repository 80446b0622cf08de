import { type AbstractClass, type AnyFunction, describeMember, diagnosisOf, lineage } from '@vernal/core/support';
import { MybatisError } from '../../model/mybatis-error.js';
import type { SelectKeyDefinition } from '../../model/statement-definition.js';
import type { LanguageReference } from '../../script/model/language-driver.js';
import {
  type AnnotatedStatement,
  MethodLanguage,
  MethodOptions,
  MethodResults,
  MethodSelectKey,
  MethodStatement,
  OrdinaryCode,
  ownValues,
  ParameterName,
  type StatementOptions,
} from '../decorators/mapper-metadata.js';
import { joinResults, type ResultAnnotations } from '../decorators/result-annotations.js';

/** A method of a mapper, or of a base mapper, that stands for a statement. */
export interface MapperMethod {
  readonly mapper: AbstractClass;
  readonly name: string;
  /** `UserMapper.insert` */
  readonly label: string;
  readonly body: AnyFunction;
  /** The class whose annotation gives the SQL, if one does. */
  readonly annotatedIn: AbstractClass | undefined;
  readonly statements: readonly AnnotatedStatement[];
  readonly options: readonly StatementOptions[];
  readonly selectKeys: readonly SelectKeyDefinition[];
  /** One at most. */
  readonly resultMaps: readonly ResultAnnotations[];
  /** From `@Lang`; one at most. */
  readonly languages: readonly LanguageReference[];
  /** From `@Param`, by position. */
  readonly parameterNames: readonly (string | undefined)[];
}

/** An override keeps the decorators that it does not repeat, so that it can narrow just the result. */
export function statementMethodsOf(mapper: AbstractClass): MapperMethod[] {
  const types = lineage(mapper);
  const names = new Set(types.flatMap((type) => Object.getOwnPropertyNames(type.prototype)));
  names.delete('constructor');
  return [...names].flatMap((name) => {
    const owner = types.find((type) => Object.hasOwn(type.prototype, name)) ?? mapper;
    const body: unknown = Object.getOwnPropertyDescriptor(owner.prototype, name)?.value;
    const annotatedIn = types.find((type) => ownValues(MethodStatement, type, name).length > 0);
    const isOrdinary = ownValues(OrdinaryCode, owner, name).length > 0 && annotatedIn !== owner;
    if (typeof body !== 'function' || isOrdinary) return [];
    const results = joinResults(MethodResults.valuesOn(mapper, name));
    const parameterNames: string[] = [];
    for (const given of ParameterName.valuesOn(mapper, name)) parameterNames[given.position] ??= given.name;
    return {
      mapper,
      name,
      label: `${mapper.name}.${name}`,
      body: body as AnyFunction,
      annotatedIn,
      statements: MethodStatement.valuesOn(mapper, name),
      options: MethodOptions.valuesOn(mapper, name),
      selectKeys: MethodSelectKey.valuesOn(mapper, name),
      resultMaps: results ? [results] : [],
      languages: MethodLanguage.valuesOn(mapper, name),
      parameterNames,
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
  return new MybatisError(code, `${describeMember(method.mapper, method.name)} ${message}`, {
    action,
    cause,
    diagnosis: diagnosisOf(method.mapper),
  });
}
