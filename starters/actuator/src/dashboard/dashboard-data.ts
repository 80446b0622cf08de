import type { ConditionEntry, ConditionOutcome } from '@vernal/core';
import type { StatementDescriptor } from '../endpoints/descriptors.js';

/** A bean that a condition made, if it matched, or else stopped. */
export interface AffectedBean {
  readonly name: string;
  readonly aliases: readonly string[];
  /** Its type's name, then those of its base classes and of what else it provides. */
  readonly types: readonly string[];
}

export interface DashboardCondition {
  readonly name: string;
  readonly status: ConditionEntry['status'];
  readonly outcomes: readonly Omit<ConditionOutcome, 'missingBeans'>[];
  readonly beans: readonly AffectedBean[];
}

export interface DashboardBean extends AffectedBean {
  readonly type?: string;
  readonly scope: string;
  readonly source: string;
  readonly dependencies: readonly string[];
}

export interface DashboardProperty {
  readonly key: string;
  /** The one in force, then those that it overrides. */
  readonly values: { readonly value: string; readonly origin: string }[];
}

export interface DashboardRoute {
  readonly methods: readonly string[];
  readonly pattern: string;
  readonly bean: string;
  readonly handler: string;
}

/** What assets/model.js is given. */
export interface DashboardData {
  readonly name?: string;
  /** Such as `UP`. */
  readonly health?: string;
  readonly routes: readonly DashboardRoute[];
  readonly profiles: readonly string[];
  readonly conditions: readonly DashboardCondition[];
  readonly beans: readonly DashboardBean[];
  readonly properties: readonly DashboardProperty[];
  /** Absent while the SQL monitor is off. */
  readonly statements?: readonly StatementDescriptor[];
}
