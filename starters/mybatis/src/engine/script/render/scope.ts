import { getLogger, type XmlNode } from '@vernal/core/support';
import { compileExpression, type Evaluator } from '../../expression/compile-expression.js';
import { parseExpression } from '../../expression/parse-expression.js';
import { isCollection } from '../../expression/value-kinds.js';
import { writtenTexts } from '../../expression/written-texts.js';
import type { Frame } from './frame.js';
import { LIST_NAMES } from '../model/named-parameters.js';
import { excerpt, locateFault } from '../model/script-error.js';
import type { ScriptOptions } from '../model/script-options.js';
import type { ParameterMapping, ParameterReference, SourcePlace, SqlSource } from '../model/sql-source.js';

const log = getLogger('vernal.mybatis');
const KEY_TEST = /\b_parameter\s*\.\s*containsKey\(\s*['"]([^'"]+)/g;

/** A name that `<bind>` or `<foreach>` declares. */
export interface Local {
  readonly slot: number;
  /** Whether the text compiled so far gives it a value. */
  assigned: boolean;
  /** The values that a `<bind>` gives it and that the mapper itself spells out. */
  readonly writtenTexts: string[];
}

/** What compiling a statement finds out about it. */
export class Findings {
  readonly mappings: ParameterMapping[] = [];
  readonly references: ParameterReference[] = [];
  readonly substitutions: SqlSource['substitutions'][number][] = [];
  readonly tests: SqlSource['tests'][number][] = [];
  /** Names that the statement asks for with `_parameter.containsKey()`, and so can do without. */
  readonly optionalNames = new Set<string>();
  slots = 0;

  /** Marks the references from position `first` on. */
  guardFrom(first: number): void {
    const guarded = this.references.splice(first).map((reference) => ({ ...reference, isGuarded: true }));
    for (const reference of guarded) this.references.push(reference);
  }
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
      locals.set(name, { slot: this.findings.slots, assigned, writtenTexts: [] });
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
  reader(name: string, inExpression = false): Evaluator<Frame> {
    const outer = this.#outerReader(name, inExpression);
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
      if (name !== '_parameter' || !member || !LIST_NAMES.includes(member)) return this.reader(name, true);
      // MyBatis wraps a lone list in a map.
      return ({ parameter }) => (isCollection(parameter) ? { [member]: parameter } : parameter);
    };
    const warn = (reason: string): void => log.warnAt({ file, line }, `in "${excerpt(source)}", ${reason}.`);
    for (const [, name = ''] of source.matchAll(KEY_TEST)) this.findings.optionalNames.add(name);
    let evaluate: Evaluator<Frame>;
    try {
      const { staticFunctions } = this.options;
      evaluate = compileExpression(parseExpression(source), {
        resolve,
        self: this.reader('_parameter'),
        warn,
        staticFunctions,
      });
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

  /** What a valid expression may give that is the mapper's own text, and not a caller's. */
  writtenTexts(source: string): string[] {
    const ofName = (name: string): readonly string[] => this.local(name)?.writtenTexts ?? [];
    return writtenTexts(parseExpression(source), ofName, this.options.staticFunctions);
  }

  #outerReader(name: string, inExpression: boolean): Evaluator<Frame> {
    const { databaseId } = this.options;
    if (name === '_databaseId') return () => databaseId;
    if (name === '_parameter') return (frame) => frame.parameter;
    return inExpression ? (frame) => frame.lookUp(name) : (frame) => frame.read(name);
  }
}

function boundNames(nodes: readonly XmlNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text' || node.name === 'foreach') return [];
    return node.name === 'bind' ? (node.attributes.name ?? []) : boundNames(node.children);
  });
}
