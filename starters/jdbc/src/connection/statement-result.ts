export interface Column {
  /** The label: the alias, where there is one. */
  readonly name: string;
}

/** One value for each column. */
export type Row = unknown[];

export interface ResultSet {
  /** The same array on repeated runs of a statement, as a rule, so it can key a `WeakMap` of row mappers. */
  readonly columns: readonly Column[];
  readonly rows: Row[];
}

/** What a statement gave. Without a result set, `columns` and `rows` are empty. */
export interface StatementResult extends ResultSet {
  /** The rows inserted, matched by an update, or deleted; 0 for a select. */
  readonly affected: number;
  /** Where `generatedKeys` was asked for: a row for each inserted row, in order. Otherwise empty. */
  readonly generatedKeys: readonly Row[];
  /** The result sets after the first, from a procedure call or several statements. */
  readonly moreResults: readonly ResultSet[];
}
