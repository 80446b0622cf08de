import { type FieldModel, isPlainObject } from '@vernal/core/support';
import { ExpressionFault } from '../../expression/expression-fault.js';
import { findProperty, isBuiltIn } from '../../expression/read-property.js';
import { isCollection } from '../../expression/value-kinds.js';
import { fieldAt } from './field-path.js';
import { LIST_NAMES, NamedParameters } from '../model/named-parameters.js';
import { onPath, ownerOfPath, parsePath, writeStep } from './property-path.js';

/** One `keyProperty` (`id`, `user.id`, `list.id`), resolved against a parameter as MyBatis does. */
export interface KeyProperty {
  /** Writes `keys[n]` to the n-th row object of the parameter: the only one, or each element of a list. */
  assign<K>(
    parameter: unknown,
    keys: readonly K[],
    convert?: (key: K, field: FieldModel | undefined, owner: unknown) => unknown,
  ): void;
  /** The objects that `assign` writes to. */
  targets(parameter: unknown): readonly unknown[];
  /** What each of those objects holds there now. */
  held(parameter: unknown): unknown[];
}

export function compileKeyProperty(text: string): KeyProperty {
  const steps = onPath(text, () => parsePath(text.trim()));
  const [first, ...rest] = steps;

  function locate(parameter: unknown): readonly [owner: unknown, path: readonly string[]] {
    if (parameter instanceof NamedParameters) {
      if (rest.length > 0 && parameter.has(first)) return [parameter.get(first), rest];
      if (parameter.values.length === 1) return [parameter.values[0], steps];
      throw new ExpressionFault(
        'the method has several parameters, and the path starts with none of them',
        `Start keyProperty with the parameter that takes the key, as in '${parameter.names[0]}.${text}'.`,
      );
    }
    if (rest.length === 0 || /^\d/.test(rest[0] ?? '')) return [parameter, steps];
    if (isCollection(parameter)) return [parameter, LIST_NAMES.includes(first) ? rest : steps];
    const list = isPlainObject(parameter) ? findProperty(parameter, first) : undefined;
    return isCollection(list) ? [list, rest] : [parameter, steps];
  }

  /** A bare string or number has nowhere to keep a key. */
  const rowsOf = (owner: unknown): readonly unknown[] => {
    if (isCollection(owner)) return [...owner];
    return owner == null || (isBuiltIn(owner) && !(owner instanceof Map)) ? [] : [owner];
  };

  return {
    targets: (parameter) => onPath(text, () => rowsOf(locate(parameter)[0])),
    held(parameter) {
      const [root, path] = onPath(text, () => locate(parameter));
      return rowsOf(root).map((row) => path.reduce((owner, step) => findProperty(owner, step), row));
    },
    assign(parameter, keys, convert = (key) => key) {
      const [root, path] = onPath(text, () => locate(parameter));
      const name = path.at(-1) as string;
      for (const [at, row] of rowsOf(root).slice(0, keys.length).entries()) {
        const owner = onPath(text, () => ownerOfPath(row, path));
        const key = convert(keys[at] as never, fieldAt(owner?.constructor, name), owner);
        onPath(text, () => writeStep(owner, name, key));
      }
    },
  };
}
