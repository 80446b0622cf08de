import type { XmlElement } from '@vernal/core/support';
import type { Method } from '../model/code.js';
import { sqlOf } from '../xml/select-list.js';
import { usageOf } from '../xml/usage-of.js';
import type { Context } from './context.js';
import { guessCardinality } from './guess-cardinality.js';
import { guessParameters } from './guess-parameters.js';
import { rowOf } from './row-of.js';

/** The method for a statement that Java does not declare. It serves all the statement's databases. */
export function xmlMethod(context: Context, namespace: string, name: string, variants: readonly XmlElement[]): Method {
  const expanded = variants.map((element) => context.files.expand({ namespace, element }));
  const first = expanded[0] as XmlElement;
  const element = variants[0] as XmlElement;
  const { parameters, guess } = guessParameters(context, namespace, first, usageOf(expanded));
  const method = { name, parameters, decorators: [], guesses: guess ? [guess] : [] };
  const row = context.results.rowOf({ namespace, element });
  if (first.name !== 'select') return { ...method, result: { kind: 'affected' } };
  const nested = context.results.nestedSelects.get(element);
  const { kind, reason } = nested
    ? { kind: nested, reason: 'its use in a result map' }
    : guessCardinality(name, sqlOf(first));
  method.guesses.push(`${kind === 'one' ? 'one row' : 'many rows'}, from ${reason}`);
  const { resultType, resultMap } = first.attributes;
  return {
    ...method,
    result: { kind, row: rowOf(row ?? { kind: 'record', of: 'unknown' }, resultType ?? resultMap ?? 'map') },
  };
}
