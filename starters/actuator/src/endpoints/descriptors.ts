// The JSON of the endpoints. Spring Boot keys several by context; here the one context is `application`.
interface InContext<T> {
  readonly contexts: { readonly application: T };
}

export interface ConditionMessage {
  readonly message: string;
  /** What would make it match. */
  readonly remedy?: string;
}

/** Keyed by `SomeAutoConfiguration` or `SomeAutoConfiguration#method`. */
export type ConditionsDescriptor = InContext<{
  readonly positiveMatches: Record<string, ConditionMessage[]>;
  readonly negativeMatches: Record<string, { notMatched: ConditionMessage[]; matched: ConditionMessage[] }>;
  readonly exclusions: string[];
  readonly unconditionalClasses: string[];
}>;

export interface BeanDescriptor {
  readonly aliases: string[];
  readonly scope: string;
  readonly type: string | null;
  /** Where it was defined. */
  readonly resource: string;
  /** Bean names; empty until the bean has been created. */
  readonly dependencies: string[];
}

export type BeansDescriptor = InContext<{ readonly beans: Record<string, BeanDescriptor> }>;

export interface PropertyDescriptor {
  readonly value: string;
  readonly origin: string;
  /** Present if a source of higher precedence has the key too. */
  readonly overridden?: true;
}

export interface EnvDescriptor {
  readonly activeProfiles: readonly string[];
  readonly defaultProfiles: readonly string[];
  /** Highest precedence first. */
  readonly propertySources: { readonly name: string; readonly properties: Record<string, PropertyDescriptor> }[];
}

export interface PropertiesBeanDescriptor {
  readonly prefix: string;
  readonly properties: unknown;
  /** By key below the prefix: what was written, and where. */
  readonly inputs: Record<string, PropertyDescriptor>;
}

export type ConfigpropsDescriptor = InContext<{ readonly beans: Record<string, PropertiesBeanDescriptor> }>;

export interface StatementDescriptor {
  readonly sql: string;
  readonly count: number;
  readonly errors: number;
  readonly rows: number;
  readonly slow: number;
  readonly totalMillis: number;
  readonly maxMillis: number;
  readonly buckets: readonly number[];
}

export interface SqlDescriptor {
  /** Whether the SQL monitor is on. The lists are empty if it is not. */
  readonly enabled: boolean;
  readonly bucketMillis: readonly number[];
  /** The greatest total time first. */
  readonly statements: readonly StatementDescriptor[];
  readonly pools: readonly { name: string; active: number; idle: number; pending: number; max: number }[];
}
