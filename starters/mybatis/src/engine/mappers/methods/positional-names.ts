import type { MappedStatement } from '../../model/mapped-statement.js';
import { splitList } from '../../model/statement-definition.js';
import { type MethodParameters, referencesOf } from './method-parameters.js';

/**
 * Adds `arg0` and `0`, as MyBatis calls an argument whose name Java has not kept. A statement gets only those that it
 * uses, so that they stay out of messages and of a loop over `_parameter`.
 */
export function withPositionalNames(parameters: MethodParameters, statement: MappedStatement): MethodParameters {
  const { names, boundsAt = Infinity } = parameters;
  const { definition, selectKey } = statement;
  const keys = splitList(selectKey?.statement.definition.keyProperty ?? definition.keyProperty);
  const used = new Set([
    ...referencesOf(statement).map(({ name }) => name),
    ...keys.map((key) => key.split(/[.[]/)[0]),
  ]);
  // A provider's text is not known yet.
  const isUsed = (name: string) => definition.sqlSource !== undefined || used.has(name);
  const positions = new Map(parameters.positions);
  for (const at of names.keys()) {
    // Java's names count the row bounds too, and MyBatis's numbers do not.
    for (const name of [`arg${at < boundsAt ? at : at + 1}`, String(at)])
      if (isUsed(name) && !positions.has(name)) positions.set(name, at);
  }
  return { ...parameters, positions };
}
