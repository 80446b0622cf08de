import { messageOf } from '@vernal/core/support';
import type { MybatisConfiguration } from '../../configuration/mybatis-configuration.js';
import { findProperty } from '../../expression/read-property.js';
import { computedSource } from '../../script/compile-language.js';
import { NamedParameters } from '../../script/model/named-parameters.js';
import type { BoundSql, SqlSource } from '../../script/model/sql-source.js';
import type { SqlProvider } from '../decorators/mapper-metadata.js';
import { type MapperMethod, methodError } from '../methods/mapper-methods.js';
import { parameterMaker, methodParameters } from '../methods/method-parameters.js';
import type { ProviderContext } from '../decorators/provider-decorators.js';

const MAX_TEXTS = 256;

/** Asks a provider for the SQL of each call, and compiles each distinct text once. */
export function providerSource(
  provider: SqlProvider,
  method: MapperMethod,
  namespace: string,
  configuration: MybatisConfiguration,
  isPaged: boolean,
): SqlSource {
  const parameters = methodParameters(method, isPaged);
  const { names, isLone, hasRest } = parameters;
  const context: ProviderContext = Object.freeze({
    mapperType: method.mapper,
    mapperMethod: method.name,
    databaseId: configuration.databaseId,
  });
  const compiled = new Map<string, (parameter: unknown) => BoundSql>();

  const compile = (text: string) => {
    const sqlSource = configuration.compileText(text, `${namespace}.${method.name}`, method.label, method.languages[0]);
    // Whether a lone argument goes by its name depends on the text.
    const named =
      isLone && !hasRest ? parameterMaker({ ...parameters, boundsAt: undefined }, { sqlSource }) : undefined;
    const render = (parameter: unknown) => sqlSource.render(named ? named([parameter]) : parameter);
    if (compiled.size >= MAX_TEXTS) compiled.delete(compiled.keys().next().value as string);
    compiled.set(text, render);
    return render;
  };
  const argumentsIn = (parameter: unknown): readonly unknown[] => {
    if (parameter instanceof NamedParameters) return parameter.values;
    return isLone ? [parameter] : names.map((name) => findProperty(parameter ?? {}, name));
  };
  const refuse = (reason: string, cause?: unknown) =>
    methodError(
      method,
      'VERNAL_SQL_PROVIDER_FAILED',
      `has a provider that ${reason}`,
      'Have it return the SQL as a string, without awaiting.',
      cause,
    );

  return computedSource({ file: method.label, line: 1 }, (parameter) => {
    let given: unknown;
    try {
      given = Reflect.apply(provider, undefined, [...argumentsIn(parameter), context]);
    } catch (error) {
      throw refuse(`failed: ${messageOf(error)}`, error);
    }
    const text = Array.isArray(given) ? given.join(' ') : given;
    if (typeof text !== 'string' || text.trim() === '') throw refuse('gave no SQL.');
    return (compiled.get(text) ?? compile(text))(parameter);
  });
}
