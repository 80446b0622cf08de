import type { ParameterMapping } from '../model/sql-source.js';

/** What a rendering decided at one place: a test's outcome, a loop's length, or the text of a `${}`. */
export type Decision = boolean | number | string;

/** All that depends only on the decisions taken. */
export interface Plan {
  readonly sql: string;
  readonly parameters: readonly ParameterMapping[];
  /** Which of the collected values are used, when not all are. */
  readonly picks: readonly number[] | undefined;
}

/** Roughly in bytes, for one statement. */
const BUDGET = 2 * 1024 * 1024;
const BRANCH_SIZE = 96;

interface Account {
  spent: number;
}

/** A node in the tree of decisions. A rendering walks down it, and finds its SQL where it ends. */
export class Branch {
  plan: Plan | undefined;
  readonly #account: Account;
  readonly #parent: Branch | undefined;
  readonly #decision: Decision;
  #yes: Branch | undefined;
  #no: Branch | undefined;
  #others: Map<Decision, Branch> | undefined;

  constructor(account: Account, parent?: Branch, decision: Decision = false) {
    this.#account = account;
    this.#parent = parent;
    this.#decision = decision;
    account.spent += BRANCH_SIZE + (typeof decision === 'string' ? decision.length : 0);
  }

  afterTest(outcome: boolean): Branch {
    return outcome
      ? (this.#yes ??= new Branch(this.#account, this, true))
      : (this.#no ??= new Branch(this.#account, this, false));
  }

  after(decision: number | string): Branch {
    let next = this.#others?.get(decision);
    if (!next) (this.#others ??= new Map()).set(decision, (next = new Branch(this.#account, this, decision)));
    return next;
  }

  /** The decisions that lead to `branch`, the last one first. */
  static trail(branch: Branch): Decision[] {
    const decisions: Decision[] = [];
    for (let at = branch; at.#parent; at = at.#parent) decisions.push(at.#decision);
    return decisions;
  }
}

/** A statement's tree of decisions. It is dropped whole when it outgrows its budget: the busy paths soon return. */
export class BranchCache {
  readonly #account: Account = { spent: 0 };
  #root = new Branch(this.#account);

  get root(): Branch {
    this.#keepToBudget();
    return this.#root;
  }

  remember(branch: Branch, plan: Plan): Plan {
    branch.plan = plan;
    this.#account.spent += plan.sql.length + 8 * plan.parameters.length;
    this.#keepToBudget();
    return plan;
  }

  #keepToBudget(): void {
    if (this.#account.spent <= BUDGET) return;
    this.#account.spent = 0;
    this.#root = new Branch(this.#account);
  }
}
