import type { Column } from '@vernal/starter-jdbc';

/** The labels of a result set. They match without case, and of two alike the first counts, as in JDBC. */
export class ColumnSet {
  readonly labels: readonly string[];
  readonly #positions = new Map<string, number>();

  constructor(columns: readonly Pick<Column, 'name'>[]) {
    this.labels = columns.map(({ name }) => name);
    for (const [index, label] of this.labels.entries()) {
      if (!this.#positions.has(label.toUpperCase())) this.#positions.set(label.toUpperCase(), index);
    }
  }

  indexOf(prefix: string, column: string | undefined): number | undefined {
    return column === undefined ? undefined : this.#positions.get((prefix + column).toUpperCase());
  }

  /** The columns that start with a prefix, named without it. */
  under(prefix: string): { name: string; index: number }[] {
    return [...this.#positions].flatMap(([upper, index]) =>
      upper.startsWith(prefix.toUpperCase())
        ? { name: (this.labels[index] as string).slice(prefix.length), index }
        : [],
    );
  }
}
