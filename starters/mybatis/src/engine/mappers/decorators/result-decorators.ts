import { JDBC_TYPES } from '../../script/model/jdbc-types.js';
import { checkTypedOptions, misuse, onMethod } from './decorator-checks.js';
import { MethodResults } from './mapper-metadata.js';
import type {
  ArgOptions,
  DiscriminatorOptions,
  NestedOptions,
  ResultAnnotations,
  ResultOptions,
} from './result-annotations.js';

const ANY_TYPE = 'string or function or object';
const COLUMN = { column: 'string', javaType: ANY_TYPE, jdbcType: 'string', typeHandler: ANY_TYPE };
const NESTED = { select: 'string', resultMap: 'string', columnPrefix: 'string' };

/**
 * A result map for a method's annotated select. With an `id`, other statements can use it too.
 *
 * @example
 * @Results([
 *   { property: 'id', column: 'id', id: true },
 *   { property: 'books', column: 'id', many: { select: 'booksBy' } },
 * ])
 */
export function Results(
  results: readonly ResultOptions[] | { readonly id?: string; readonly value?: readonly ResultOptions[] },
): MethodDecorator {
  return onResults('Results', (subject) => {
    const options = 'length' in results ? { value: results } : results;
    checkTypedOptions(subject, options, { id: 'string', value: 'list' });
    for (const result of options.value ?? []) checkResult(subject, result);
    return { id: options.id, results: options.value };
  });
}

/** One entry of {@link Results}. It can be repeated. */
export function Result(result: ResultOptions): MethodDecorator {
  return Results([result]);
}

/** Uses the result map of an XML file or of a `@Results` with an id. Give several for several result sets. */
export function ResultMap(id: string | readonly string[]): MethodDecorator {
  return onResults('ResultMap', (subject) => {
    const reference = [id].flat().join(',');
    if (!reference) throw misuse(`${subject} has no id.`, "Write @ResultMap('author').");
    return { reference };
  });
}

/** What the result's constructor is given, as `<constructor>` says in XML. */
export function ConstructorArgs(args: readonly ArgOptions[]): MethodDecorator {
  return onResults('ConstructorArgs', (subject) => {
    checkTypedOptions(subject, { value: args }, { value: 'list' }, ['value']);
    for (const arg of args) checkArg(subject, arg);
    return { args };
  });
}

/** One entry of {@link ConstructorArgs}. It can be repeated. */
export function Arg(arg: ArgOptions): MethodDecorator {
  return ConstructorArgs([arg]);
}

/**
 * Chooses a subclass for each row. A case adds its mappings to the method's.
 *
 * @example
 * @TypeDiscriminator({ column: 'kind', cases: [{ value: 'novel', type: Novel }] })
 */
export function TypeDiscriminator(discriminator: DiscriminatorOptions): MethodDecorator {
  return onResults('TypeDiscriminator', (subject) => {
    checkTypedOptions(subject, discriminator, { ...COLUMN, cases: 'list' }, ['column', 'cases']);
    checkMapping(subject, discriminator, undefined);
    for (const one of discriminator.cases) {
      const types = { value: 'string or number or boolean', type: ANY_TYPE, results: 'list', constructArgs: 'list' };
      checkTypedOptions(`A case of ${subject}`, one, types, ['value']);
      for (const result of one.results ?? []) checkResult(subject, result);
      for (const arg of one.constructArgs ?? []) checkArg(subject, arg);
    }
    return { discriminator };
  });
}

function onResults(name: string, partOf: (subject: string) => Partial<ResultAnnotations>): MethodDecorator {
  return onMethod(name, MethodResults, ({ place }) => partOf(`@${name} on ${place}`));
}

function checkResult(subject: string, result: ResultOptions): void {
  const types = { ...COLUMN, property: 'string', id: 'boolean', one: 'object', many: 'object' };
  const nested = result?.one ?? result?.many;
  checkTypedOptions(subject, result, types, nested ? ['property'] : []);
  if (nested) {
    checkTypedOptions(subject, nested, { ...NESTED, fetchType: 'string' });
    const refuse = (what: string, action: string) => misuse(`${subject}: '${result.property}' has ${what}.`, action);
    if (result.one && result.many) throw refuse('both one and many', 'Remove one of them.');
    if (!nested.select && !nested.resultMap) throw refuse('neither select nor resultMap', 'Give it one of them.');
    if (![undefined, 'lazy', 'eager'].includes(nested.fetchType)) {
      throw refuse(`the fetchType '${nested.fetchType}'`, "Write 'lazy' or 'eager'.");
    }
  }
  checkMapping(subject, result, nested);
}

function checkArg(subject: string, arg: ArgOptions): void {
  checkTypedOptions(subject, arg, { ...COLUMN, ...NESTED, name: 'string', id: 'boolean' });
  checkMapping(subject, arg, arg);
}

function checkMapping(subject: string, { column, jdbcType }: ArgOptions, nested: NestedOptions | undefined): void {
  if (nested?.select && nested.resultMap)
    throw misuse(`${subject} has both select and resultMap.`, 'Remove one of them.');
  if (!column && !nested?.resultMap) throw misuse(`${subject} has a mapping without a column.`, 'Name the column.');
  if (jdbcType !== undefined && ![...JDBC_TYPES].includes(jdbcType)) {
    throw misuse(`${subject}: '${jdbcType}' is no JDBC type.`, `Use one of: ${[...JDBC_TYPES].join(', ')}.`);
  }
}
