export interface Place {
  readonly file?: string;
  readonly line?: number;
}

export interface Finding extends Place {
  /** A note says what was not checked. */
  readonly severity: 'error' | 'warning' | 'note';
  readonly code: string;
  readonly message: string;
  readonly action?: string;
  /** The name from Java for which nothing is registered, if that is the mistake. */
  readonly unregistered?: string;
}

export interface Report {
  readonly findings: Finding[];
  /** `prepared` counts those that a database judged in every branch. */
  readonly statements: { total: number; prepared: number };
  /** Whether any database answered. */
  usedDatabase: boolean;
}

export function emptyReport(): Report {
  return { findings: [], statements: { total: 0, prepared: 0 }, usedDatabase: false };
}
