import type { Column, Row } from '../connection/statement-result.js';

/** Turns what a driver gives for a column into Vernal's value. It never sees null. */
export type Converter = (value: unknown) => unknown;

/** The columns of a result, and the conversions for the few of them that need one. */
export class RowShape {
  readonly columns: readonly Column[];
  readonly #conversions: { index: number; convert: Converter }[];

  constructor(names: readonly string[], converters: readonly (Converter | undefined)[] = []) {
    this.columns = names.map((name) => ({ name }));
    this.#conversions = converters.flatMap((convert, index) => (convert ? { index, convert } : []));
  }

  /** Converts in place. */
  convert(rows: Row[]): Row[] {
    for (const { index, convert } of this.#conversions) {
      for (const row of rows) {
        const value = row[index];
        if (value !== null) row[index] = convert(value);
      }
    }
    return rows;
  }
}
