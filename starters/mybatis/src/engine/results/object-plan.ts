import type { AbstractClass } from '@vernal/core/support';
import type { ResultMapping, TypeReference } from '../model/result-map.js';
import type { ColumnRead } from './column-read.js';
import type { RowFunction } from './mapping-scope.js';
import type { SelectPlan } from './nested-select.js';

/** A constructor argument: a column, something worked out from the row, or nothing. */
export type Argument = ColumnRead | RowFunction | undefined;

/** How one result map makes a value of one set of columns. */
export interface ObjectPlan {
  /** The value is one column, and no object is made. */
  readonly scalar?: ColumnRead;
  /** Without one, a plain object. */
  readonly type?: AbstractClass<unknown>;
  /** The mapped fields that the class declares with `lazy()`. */
  readonly lazyProperties?: readonly string[];
  readonly args: readonly Argument[];
  readonly assignments: readonly (ColumnRead & { readonly property: string })[];
  readonly selects: readonly (SelectPlan & { readonly property: string; readonly onDemand: boolean })[];
  /** The associations and collections that come from the same row. */
  readonly joins: readonly (ResultMapping & {
    readonly propertyClass?: TypeReference;
    readonly keepsOtherColumns?: boolean;
  })[];
  /** The selects that count as a value only if they find one, as in MyBatis. */
  readonly probes?: readonly SelectPlan[];
  /** Where all these columns are NULL, the row holds no such object. */
  readonly valueIndexes: readonly number[];
  /** Rows that agree in these columns hold the same object. */
  readonly keyIndexes: readonly number[];
}
