import type { ResultSet, StatementRunner } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { NestedLoads, NestedSelect } from '../results/mapping-scope.js';
import { RelatedResults } from '../results/related-results.js';
import { fingerprint } from '../results/row-key.js';
import { MappedStatement } from '../model/mapped-statement.js';
import { MybatisError } from '../model/mybatis-error.js';
import { errorAt } from '../model/place.js';
import type { BoundSql } from '../script/model/sql-source.js';
import type { Channel } from './channel.js';
import { asOne } from './finishers.js';
import { type QueryBounds, within } from './row-bounds.js';
import { planOf, type StatementPlan } from './statement-plan.js';

/** `afterClose` runs the selects of lazy fields, which may be awaited after the runner's session has closed. */
type Runner = StatementRunner & { readonly afterClose?: StatementRunner };

interface Deferred {
  readonly select: NestedSelect;
  readonly parameter: unknown;
  readonly assign: (value: unknown) => void;
  readonly origin: Origin;
}

/** The query whose rows are being mapped. */
interface Origin {
  readonly query: Query;
  readonly sets: readonly ResultSet[];
  related?: RelatedResults;
}

interface Query {
  readonly plan: StatementPlan;
  readonly bound: BoundSql;
  readonly key: string;
}

/**
 * One select with all the selects that its results call for. Each distinct query runs once, and its objects exist
 * before their own selects run, so objects that refer to each other end as a cycle of references.
 */
export class NestedSelects implements NestedLoads {
  readonly #configuration: MybatisConfiguration;
  readonly #runner: Runner;
  /** `null` while a query waits for its constructors' arguments. */
  readonly #loaded = new Map<string, unknown[] | null>();
  readonly #deferred: Deferred[] = [];
  #origin: Origin | undefined;
  #missing: Query[] = [];

  constructor(configuration: MybatisConfiguration, runner: Runner) {
    this.#configuration = configuration;
    this.#runner = runner;
  }

  get incomplete(): boolean {
    return this.#missing.length > 0;
  }

  async run<T>(
    plan: StatementPlan,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    bounds?: QueryBounds,
  ): Promise<T> {
    const root = prepare(plan, parameter);
    const results = await this.#load(bounds ? { ...root, key: '' } : root, bounds);
    // The list grows while it is walked.
    for (const { select, parameter, assign, origin } of this.#deferred) {
      const { source } = select;
      if (!(source instanceof MappedStatement)) {
        this.#origin = origin;
        const related = (origin.related ??= new RelatedResults(
          this.#configuration,
          origin.query.plan.statement,
          origin.sets,
        ));
        finishing(origin.query, () => assign(shape(select, related.find(source, parameter, this))));
        if (this.incomplete)
          throw errorAt(
            source.place,
            'VERNAL_BAD_RESULT_MAP',
            'in a later result set, a constructor cannot be given a select.',
            'Map the select to a property.',
          );
        continue;
      }
      const query = this.#prepare(select, parameter);
      const loaded = this.#loaded.get(query.key) ?? (await this.#load(query));
      finishing(query, () => assign(shape(select, loaded)));
    }
    return finishing(root, () => finish(results));
  }

  defer(select: NestedSelect, parameter: unknown, assign: (value: unknown) => void): void {
    this.#deferred.push({ select, parameter, assign, origin: this.#origin as Origin });
  }

  loader(select: NestedSelect, parameter: unknown): () => Promise<unknown> {
    return lazyLoader(this.#configuration, this.#runner, select, parameter);
  }

  require(select: NestedSelect, parameter: unknown): unknown {
    const query = this.#prepare(select, parameter);
    const loaded = this.#loaded.get(query.key);
    if (loaded) return finishing(query, () => shape(select, loaded));
    if (loaded === null) {
      const message = `The constructors of the results of ${query.plan.statement.id} need each other.`;
      throw new MybatisError('VERNAL_BAD_RESULT_MAP', message, { action: 'Map one of the selects to a property.' });
    }
    this.#missing.push(query);
    return null;
  }

  finds(select: NestedSelect, parameter: unknown): boolean {
    // Later result sets are mapped once only, so they cannot wait for the answer.
    if (this.#origin?.related) return true;
    const query = this.#prepare(select, parameter);
    const loaded = this.#loaded.get(query.key);
    if (loaded === undefined) this.#missing.push(query);
    return !loaded || loaded.length > 1 || loaded[0] != null;
  }

  #prepare({ source }: NestedSelect, parameter: unknown): Query {
    return prepare(planOf(this.#configuration, source as MappedStatement), parameter);
  }

  async #load(query: Query, bounds?: QueryBounds): Promise<unknown[]> {
    const { plan, bound, key } = query;
    const { joined } = plan.results;
    this.#loaded.set(key, null);
    const first = await (bounds?.page
      ? plan.runPaged(this.#runner as Channel, bound, bounds.page)
      : plan.run(this.#runner, bound, 'mapping the results', (result) => result));
    const { columns, rows, moreResults = [] } = first;
    for (;;) {
      this.#origin = { query, sets: [first, ...moreResults] };
      const deferredBefore = this.#deferred.length;
      const results = finishing(query, () => {
        if (rows.length === 0) return [];
        const read = plan.results.open(columns, this);
        return joined ? within(read(rows), bounds) : read(within(rows, bounds));
      });
      if (!this.incomplete) {
        this.#loaded.set(key, results);
        return results;
      }
      this.#deferred.length = deferredBefore;
      const missing = this.#missing;
      this.#missing = [];
      for (const needed of missing) if (!this.#loaded.has(needed.key)) await this.#load(needed);
    }
  }
}

/** It holds nothing of the call that made it, whose other results may be long gone when it runs. */
function lazyLoader(
  configuration: MybatisConfiguration,
  runner: Runner,
  select: NestedSelect,
  parameter: unknown,
): () => Promise<unknown> {
  return async () => {
    const plan = planOf(configuration, select.source as MappedStatement);
    const selects = new NestedSelects(configuration, runner.afterClose ?? runner);
    return selects.run(plan, parameter, (results) => shape(select, results));
  };
}

function prepare(plan: StatementPlan, parameter: unknown): Query {
  const bound = plan.bind(parameter);
  return { plan, bound, key: [plan.statement.id, bound.sql, ...bound.values].map(fingerprint).join('') };
}

/** Each owner gets a list of its own. */
function shape({ collection }: NestedSelect, results: unknown[]): unknown {
  return collection ? [...results] : asOne(results);
}

function finishing<T>({ plan, bound }: Query, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw plan.failure(error, 'mapping the results', bound.sql);
  }
}
