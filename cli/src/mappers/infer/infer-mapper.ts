import type { XmlElement } from '@vernal/core/support';
import { carryAnnotations, STATEMENT_ANNOTATION } from '../java/carry-annotations.js';
import type { JavaClass, JavaMethod } from '../java/java-source.js';
import type { MapperModel } from '../model/code.js';
import { type Context, noteLeftOut } from './context.js';
import { javaMethod, type Signature } from './java-method.js';
import { xmlMethod } from './xml-method.js';

/** A class cannot have the first two as methods, and one with `then` would be taken for a promise. */
const NO_METHOD = /^(constructor|__proto__|then)$/;

/** A method for each statement of a namespace, from its Java interface as far as that goes. */
export function inferMapper(context: Context, namespace: string): MapperModel {
  const mapper: MapperModel = { namespace, methods: [], decorators: [] };
  const statements = context.files.statements.get(namespace) ?? new Map<string, XmlElement[]>();
  const source = context.java.classes.get(namespace.replaceAll('$', '.'));
  const signatures = source ? signaturesOf(context, source, mapper, statements) : new Map<string, Signature>();
  for (const name of new Set([...signatures.keys(), ...statements.keys()])) {
    const signature = signatures.get(name);
    const variants = statements.get(name) ?? [];
    const place = signature?.place ?? `${variants[0]?.file}:${variants[0]?.line}`;
    if (NO_METHOD.test(name)) {
      noteLeftOut(
        context,
        `${place}: a method cannot be called '${name}'.`,
        'Rename it, or run it through a SqlSession.',
      );
      continue;
    }
    const databases = variants.map(({ attributes }) => attributes.databaseId);
    if (databases.length > 0 && databases.every(Boolean)) {
      const message = `${place}: ${name} has a statement only for the databaseId ${databases.join(' or ')}.`;
      noteLeftOut(context, message, 'On any other database, remove the method or add a statement.');
    }
    mapper.methods.push(
      signature ? javaMethod(context, namespace, signature, variants) : xmlMethod(context, namespace, name, variants),
    );
  }
  return mapper;
}

function longestOverloadsFirst(methods: readonly JavaMethod[]): JavaMethod[] {
  const positionOf = ({ name }: JavaMethod) => methods.findIndex((it) => it.name === name);
  return methods.toSorted((a, b) => positionOf(a) - positionOf(b) || b.parameters.length - a.parameters.length);
}

/** The methods that have a statement. Of overloads, which share one, that with the most parameters. */
function signaturesOf(
  context: Context,
  source: JavaClass,
  mapper: MapperModel,
  statements: ReadonlyMap<string, unknown>,
): Map<string, Signature> {
  const { java, files } = context;
  const signatures = new Map<string, Signature>();
  const carry = (owner: Pick<JavaClass, 'annotations' | 'place' | 'name'>, scope: JavaClass) => {
    const carried = carryAnnotations(owner.annotations, scope, java);
    for (const it of carried.dropped)
      noteLeftOut(context, `${owner.place}: ${it} is left out.`, 'Check that it is not needed.');
    return carried;
  };
  const own = carry(source, source);
  if (own.blockers.length === 0) mapper.decorators.push(...own.decorators);
  for (const { type: owner, bind } of java.lineage(source)) {
    for (const base of owner.bases.filter((it) => !java.find(it))) {
      noteLeftOut(
        context,
        `${owner.place}: the methods of ${base.name} are left out: its source is not there.`,
        'Write those that you use.',
      );
    }
    for (const method of longestOverloadsFirst(owner.methods)) {
      const { name, place } = method;
      const leaveOut = (reason: string, action: string) =>
        noteLeftOut(context, `${place}: ${name} is left out: ${reason}.`, action);
      const { decorators, blockers } = carry(method, owner);
      const runs = (it: { name: string }) => STATEMENT_ANNOTATION.test(it.name) || it.name === 'Flush';
      const rival = signatures.get(name);
      const isInherited =
        owner !== source && files.statements.get(owner.name)?.has(name) && (mapper.base ?? owner.name) === owner.name;
      if (method.hasBody) leaveOut('it is Java code', 'Translate it into a @Default() method.');
      else if (rival) {
        if (rival.owner === owner) leaveOut('it overloads a method with more parameters', 'Call that one.');
      } else if (blockers.length > 0) leaveOut(blockers.join(', and '), 'Write the method by hand.');
      else if (statements.has(name) || decorators.some(runs)) {
        const parameters = method.parameters.map((it) => ({ ...it, type: bind(it.type) }));
        signatures.set(name, { ...method, type: bind(method.type), parameters, owner, decorators });
      } else if (isInherited) mapper.base = owner.name;
      else if (!owner.methods.some((it) => it.name === name && it.annotations.some(runs))) {
        leaveOut('it has no statement', 'Add its mapper file to the folder, or write its SQL.');
      }
    }
  }
  return signatures;
}
