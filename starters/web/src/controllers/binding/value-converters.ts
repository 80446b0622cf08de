import { isPlainObject, type ValueReader } from '@vernal/core/support';
import { below, type Converter, refuse } from './converter.js';

/** In `text` (a query, a form, a header) a blank is no value, and one value may be a list. */
export type Notation = 'json' | 'text';

export function single({ expected, read }: ValueReader, blankIsNothing: boolean): Converter {
  const message = `must be ${expected}`;
  return (value, field, errors) => {
    if (blankIsNothing && value === '') return undefined;
    return read(value) ?? refuse(errors, field, Array.isArray(value) ? 'must be a single value' : message);
  };
}

export function list(convert: Converter, notation: Notation): Converter {
  return (value, field, errors) => {
    const items = notation === 'text' && !Array.isArray(value) ? split(value) : value;
    if (!Array.isArray(items)) return refuse(errors, field, 'must be a list');
    return items.map((item, index) => convert(item, `${field}[${index}]`, errors)).filter((item) => item !== undefined);
  };
}

function split(value: unknown): unknown[] {
  if (typeof value !== 'string') return [value];
  return value === '' ? [] : value.split(',').map((item) => item.trim());
}

export function map(convert: Converter): Converter {
  return (value, field, errors) => {
    if (!isPlainObject(value)) return refuse(errors, field, 'must be an object');
    const entries = Object.entries(value).filter(([key]) => key !== '__proto__');
    return Object.fromEntries(entries.map(([key, item]) => [key, convert(item, below(field, key), errors)]));
  };
}

export function wrapped<T>(convert: Converter, wrap: (value: T) => unknown): Converter {
  return (value, field, errors) => {
    const converted = convert(value, field, errors);
    return converted === undefined ? undefined : wrap(converted as T);
  };
}
