import { simpleName, type XmlElement } from '@vernal/core/support';
import { annotationOf, type JavaClass, type JavaMethod, type JavaType } from '../java/java-source.js';
import type { Decorator, Method, Parameter, Result, Type } from '../model/code.js';
import type { Usage } from '../model/usage.js';
import { builtInType } from '../model/value-types.js';
import { elementsOf } from '../xml/mapper-files.js';
import { usageOf } from '../xml/usage-of.js';
import { addColumns } from './add-columns.js';
import { annotatedResultMap, annotatedStatements } from './annotated-statement.js';
import { classOf, fieldOf, lineageOf } from './class-table.js';
import { type Context, noteLeftOut } from './context.js';
import { rowOf } from './row-of.js';
import { allowingRawSql } from './value-guesser.js';

/** A method of a mapper interface, with the type parameters of its interface filled in. */
export interface Signature extends JavaMethod {
  readonly owner: JavaClass;
  readonly decorators: readonly Decorator[];
}

const isType = (type: JavaType, name: string): boolean => simpleName(type.name) === name;

/** The method for one that Java declares. `variants` are its statements in XML, if it has any. */
export function javaMethod(
  context: Context,
  namespace: string,
  signature: Signature,
  variants: readonly XmlElement[],
): Method {
  const { name, decorators, place, type } = signature;
  const guesses: string[] = [];
  const statements = variants.length > 0 ? variants : readAnnotations(context, namespace, signature);
  const [element] = statements;
  if (!element) return { name, parameters: [], result: { kind: 'flushed' }, decorators, guesses };
  const result: Result =
    element.name === 'select' ? resultOf(context, namespace, signature, element, guesses) : { kind: 'affected' };
  if (result.kind === 'affected' && /^boolean$/i.test(type.name)) {
    noteLeftOut(context, `${place}: ${name} gives the number of rows, not a boolean.`, 'Compare its result with 0.');
  }
  const usage = usageOf(statements.map((it) => context.files.expand({ namespace, element: it })));
  return { name, parameters: parametersOf(context, signature, usage, result, guesses), result, decorators, guesses };
}

function readAnnotations(context: Context, namespace: string, signature: Signature): XmlElement[] {
  const { decorators, name } = signature;
  if (!decorators.some((it) => it.name === 'Select')) return annotatedStatements(decorators, undefined);
  const row = context.classes.of(shapeOf(context, signature).row, true);
  const file = annotatedResultMap(decorators, namespace, name);
  const [map] = file ? elementsOf(file) : [];
  if (file && map) {
    context.files.add(file);
    context.results.read({ namespace, element: map }, row);
  }
  const reference = decorators.find((it) => it.name === 'ResultMap')?.args[0]?.toString();
  const statements = annotatedStatements(decorators, reference ?? map?.attributes.id);
  for (const element of statements) addColumns(context, { namespace, element }, row);
  return statements;
}

function shapeOf(
  { java }: Context,
  signature: Signature,
): { kind: 'one' | 'many' | 'cursor' | 'keyed'; row: JavaType; key?: string } {
  const { type, parameters, owner } = signature;
  const argument = (it: JavaType, at = 0) => it.args[at] ?? { ...it, name: 'Object', args: [] };
  const handler = parameters.find((it) => isType(it.type, 'ResultHandler'))?.type;
  const key = java.constant(annotationOf(signature, 'MapKey')?.values.get('value'), owner);
  const container = builtInType(java.qualify(type));
  if (handler ?? isType(type, 'Cursor')) return { kind: 'cursor', row: argument(handler ?? type) };
  if (key !== undefined && container === 'map') return { kind: 'keyed', row: argument(type, 1), key: String(key) };
  if (type.name === '[]' && /^byte$/i.test(argument(type).name)) return { kind: 'one', row: type };
  const isPage = /^I?Page$/.test(simpleName(type.name)) && type.args.length === 1;
  if (container === 'list' || container === 'set' || isPage || type.name === 'void')
    return { kind: 'many', row: argument(type) };
  return { kind: 'one', row: isType(type, 'Optional') ? argument(type) : type };
}

function resultOf(
  context: Context,
  namespace: string,
  signature: Signature,
  element: XmlElement,
  guesses: string[],
): Result {
  const { kind, row: declared, key = '' } = shapeOf(context, signature);
  const { resultType, resultMap } = element.attributes;
  const named = context.results.rowOf({ namespace, element });
  let type = context.classes.of(declared, named === undefined);
  // MyBatis makes what the XML names, which may be a subclass of what Java returns.
  const isSubclass = lineageOf(classOf(named)).some((it) => it === classOf(type));
  if (named && (type === 'unknown' || isSubclass || (classOf(named) && classOf(type)))) type = named;
  if (type === 'unknown' && !named) {
    type = { kind: 'record', of: 'unknown' };
    if (signature.type.name !== 'void') guesses.push('plain objects, because nothing names the class of its rows');
  }
  const row = rowOf(type, resultType ?? resultMap);
  if (kind !== 'keyed') return { kind, row };
  const model = classOf(type);
  if (model) fieldOf(model, key);
  return { kind, row, key };
}

function parametersOf(
  context: Context,
  signature: Signature,
  usage: Usage,
  result: Result,
  guesses: string[],
): Parameter[] {
  const { java, classes, values } = context;
  const isSpecial = ({ type }: { type: JavaType }) => isType(type, 'RowBounds') || isType(type, 'ResultHandler');
  const seen = signature.parameters.filter((it) => !isSpecial(it));
  return signature.parameters.flatMap((parameter, index): Parameter | [] => {
    if (isType(parameter.type, 'RowBounds') && /^(many|keyed)$/.test(result.kind)) {
      return { name: 'rowBounds', type: 'RowBounds', isOptional: true };
    }
    if (isSpecial(parameter)) {
      const message = `${signature.place}: ${signature.name} is written without its ${simpleName(parameter.type.name)}.`;
      noteLeftOut(
        context,
        message,
        result.kind === 'cursor' ? 'Read its cursor with for await.' : 'Limit the rows in SQL.',
      );
      return [];
    }
    const given = java.constant(annotationOf(parameter, 'Param')?.values.get('value'), signature.owner)?.toString();
    const name =
      given ?? [parameter.name, `arg${index}`, `${index}`].find((it) => usage.members.has(it)) ?? parameter.name;
    const isBare = seen.length === 1 && given === undefined;
    const [first] = usage.members.values();
    const bare = first?.element && usage.members.size === 1 && !classOf(classes.of(parameter.type)) ? first : usage;
    const used = isBare ? bare : (usage.members.get(name) ?? usage.members.get(`param${seen.indexOf(parameter) + 1}`));
    let type: Type = classes.of(parameter.type, ((used?.element ?? used)?.members.size ?? 0) > Number(isBare));
    if (type === 'unknown' && !builtInType(parameter.type.name)) {
      guesses.push(`the type of ${name}, because the source of ${parameter.type.name} is not there`);
    }
    if (typeof type === 'object' && type.kind === 'set') type = { kind: 'array', of: type.of };
    const isByName = isBare && usage.members.size === 1 && usage.members.get(name)?.members.size;
    if (used) values.absorb(type, isByName ? usage.member(name) : used);
    const isTested = used?.isOptional ?? (isBare && typeof type === 'string' && first?.isOptional);
    const isOptional = isTested && !/^\p{Ll}+$/u.test(parameter.type.name);
    type = allowingRawSql(type, isBare ? first : used);
    return { name, variable: given ?? parameter.name, type, isNamed: given !== undefined, isOptional };
  });
}
