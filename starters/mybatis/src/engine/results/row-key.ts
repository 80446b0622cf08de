import { bindingKey, type Row } from '@vernal/starter-jdbc';

/** Text that is the same for equal values, and differs for others. */
export function fingerprint(value: unknown): string {
  if (typeof value === 'string') return `s${value.length}:${value}`;
  if (typeof value !== 'object' || value === null) return `${String(value)};`;
  return bindingKey(value);
}

/** A `Map` key for the object in a row, or `undefined` where nothing identifies it. */
export function rowKey(indexes: readonly number[], nullIdentifies: boolean): (row: Row) => unknown {
  const [only] = indexes;
  if (only === undefined) return () => undefined;
  if (indexes.length === 1) {
    return (row) => {
      const value = row[only];
      if (typeof value !== 'object') return value;
      return value !== null || nullIdentifies ? fingerprint(value) : undefined;
    };
  }
  return (row) => {
    let key = '';
    let identified = nullIdentifies;
    for (const index of indexes) {
      identified ||= row[index] !== null;
      key += fingerprint(row[index]);
    }
    return identified ? key : undefined;
  };
}
