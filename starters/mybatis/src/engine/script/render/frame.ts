import { didYouMean } from '@vernal/core/support';
import { ExpressionFault } from '../../expression/expression-fault.js';
import { findProperty, readWrittenName } from '../../expression/read-property.js';
import { isCollection } from '../../expression/value-kinds.js';
import type { Branch } from './branch-cache.js';
import { LIST_NAMES, NamedParameters } from '../model/named-parameters.js';
import { RawSql } from '../model/raw-sql.js';
import type { ScriptOptions } from '../model/script-options.js';

type Shape = 'scalar' | 'named' | 'list' | 'object';

/** The state of one rendering. */
export class Frame {
  readonly parameter: unknown;
  readonly #shape: Shape;
  readonly values: unknown[] = [];
  /** What `<bind>` and `<foreach>` have set, by slot. `undefined` is unset; null is a value. */
  readonly locals: unknown[] = [];
  branch: Branch;
  /** Steps that wait for the end of the statement. */
  postponed: (() => void)[] | undefined;

  constructor(parameter: unknown, branch: Branch, isScalar: ScriptOptions['isScalar']) {
    this.parameter = parameter ?? null;
    this.#shape = shapeOf(parameter, isScalar);
    this.branch = branch;
  }

  /** A lone value answers to every name. */
  get isScalar(): boolean {
    return this.#shape === 'scalar';
  }

  /** For an expression, where an instance with a type handler still shows the properties that it has. */
  lookUp(name: string): unknown {
    const own = this.#shape === 'scalar' ? findProperty(this.parameter, name) : undefined;
    return own === undefined ? this.read(name) : own;
  }

  read(name: string): unknown {
    const { parameter } = this;
    switch (this.#shape) {
      case 'object':
        return readWrittenName(parameter, name);
      case 'scalar':
        return parameter;
      case 'list':
        if (LIST_NAMES.includes(name)) return parameter;
        throw noSuchParameter(name, LIST_NAMES);
      case 'named': {
        const named = parameter as NamedParameters;
        const value = named.get(name);
        if (value !== undefined || named.has(name)) return value;
        throw noSuchParameter(name, named.names);
      }
    }
  }
}

function shapeOf(parameter: unknown, isScalar: ScriptOptions['isScalar']): Shape {
  if (typeof parameter !== 'object' || parameter === null) return 'scalar';
  if (parameter instanceof NamedParameters) return 'named';
  if (isCollection(parameter)) return 'list';
  if (parameter instanceof Date || ArrayBuffer.isView(parameter) || parameter instanceof RawSql) return 'scalar';
  return isScalar?.(parameter) ? 'scalar' : 'object';
}

function noSuchParameter(name: string, names: readonly string[]): ExpressionFault {
  return new ExpressionFault(
    `there is no parameter '${name}'`,
    `Use one of: ${names.join(', ')}.${didYouMean(name, names)}`,
  );
}
