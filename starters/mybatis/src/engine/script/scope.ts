import type { XmlNode } from '@vernal/core/support';
import { compileExpression, type Evaluator } from '../expression/compile-expression.js';
import type { Frame } from './frame.js';
import { excerpt, locateFault } from './script-error.js';
import type { ScriptOptions } from './script-options.js';
import type { ParameterMapping, ParameterReference, SourcePlace, SqlSource } from './sql-source.js';

/** A name that `<bind>` or `<foreach>` declares. */
export interface Local {
  readonly slot: number;
  /** Whether the text compiled so far gives it a value. */
  assigned: boolean;
}

/** What compiling a statement finds out about it. */
export class Findings {
  readonly mappings: ParameterMapping[] = [];
  readonly references: ParameterReference[] = [];
  readonly substitutions: SqlSource['substitutions'][number][] = [];
  slots = 0;
}

/** The names that are visible at a place in a statement. The statement and each `<foreach>` have a scope. */
export class Scope {
  readonly options: ScriptOptions;
  readonly findings: Findings;
  readonly #locals: ReadonlyMap<string, Local>;
  /** The slots of the `<bind>` elements that belong to this scope. */
  readonly bindSlots: readonly number[];

  constructor(
    options: ScriptOptions,
    findings: Findings,
    locals: ReadonlyMap<string, Local> = new Map(),
    bindSlots: readonly number[] = [],
  ) {
    this.options = options;
    this.findings = findings;
    this.#locals = locals;
    this.bindSlots = bindSlots;
  }

  /** The scope of `body`. A `<bind>` of a name that is already declared assigns to it. */
  enter(body: readonly XmlNode[], variables: readonly string[] = []): Scope {
    const locals = new Map(this.#locals);
    const declare = (name: string, assigned: boolean): number => {
      locals.set(name, { slot: this.findings.slots, assigned });
      return this.findings.slots++;
    };
    for (const name of variables) declare(name, true);
    const bindSlots = boundNames(body).flatMap((name) => (locals.has(name) ? [] : declare(name, false)));
    return new Scope(this.options, this.findings, locals, bindSlots);
  }

  /** For text that arrives at run time, which must not add to what is known of the statement. */
  detached(): Scope {
    return new Scope(this.options, new Findings(), this.#locals);
  }

  local(name: string): Local | undefined {
    return this.#locals.get(name);
  }

  /** Reads a name: a local that is set, else the parameter's. */
  reader(name: string): Evaluator<Frame> {
    const outer = this.#outerReader(name);
    const slot = this.local(name)?.slot;
    if (slot === undefined) return outer;
    return (frame) => {
      const value = frame.locals[slot];
      return value === undefined ? outer(frame) : value;
    };
  }

  /** Notes that the statement reads `reference.name`, unless the statement itself declares it. */
  refer(reference: ParameterReference): void {
    const { name } = reference;
    if (name === '_parameter' || name === '_databaseId' || this.local(name)?.assigned) return;
    this.findings.references.push(reference);
  }

  /** Compiles OGNL. Whatever fails, now or when it is evaluated, names the place. */
  expression(
    source: string,
    { file, line }: SourcePlace,
    kind: ParameterReference['kind'] = 'expression',
  ): Evaluator<Frame> {
    const resolve = (name: string, member?: string): Evaluator<Frame> => {
      this.refer({ name, member, kind, file, line });
      return this.reader(name);
    };
    let evaluate: Evaluator<Frame>;
    try {
      const { staticFunctions } = this.options;
      evaluate = compileExpression(source, { resolve, self: this.reader('_parameter'), staticFunctions });
    } catch (error) {
      throw locateFault(
        'VERNAL_INVALID_EXPRESSION',
        { file, line },
        `the expression "${excerpt(source)}" is not valid`,
        error,
      );
    }
    return (frame) => {
      try {
        return evaluate(frame);
      } catch (error) {
        throw locateFault(
          'VERNAL_EXPRESSION_FAILED',
          { file, line },
          `the expression "${excerpt(source)}" failed`,
          error,
        );
      }
    };
  }

  #outerReader(name: string): Evaluator<Frame> {
    const { databaseId } = this.options;
    if (name === '_databaseId') return () => databaseId;
    return name === '_parameter' ? (frame) => frame.parameter : (frame) => frame.read(name);
  }
}

function boundNames(nodes: readonly XmlNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text' || node.name === 'foreach') return [];
    return node.name === 'bind' ? (node.attributes.name ?? []) : boundNames(node.children);
  });
}
