import { numberOf } from './binary-operations.js';
import { ExpressionFault } from './expression-fault.js';
import { toText } from './to-text.js';

const SPECIFIER = /%(?:([-0])?(\d{1,3})?(?:\.(\d{1,2}))?([sdf%n]))?/g;

/** `String.format`, for `%s`, `%d` and `%f` with a width and a precision. */
export function javaFormat(pattern: unknown, ...values: unknown[]): string {
  return toText(pattern).replace(SPECIFIER, (_, flag?: string, width = '0', precision?: string, kind?: string) => {
    if (kind === '%' || kind === 'n') return kind === 'n' ? '\n' : '%';
    if (!kind) throw new ExpressionFault('format() knows only %s, %d, %f, %n and %%');
    if (values.length === 0) throw new ExpressionFault('format() is given too few values');
    const value = values.shift();
    const text =
      kind === 'f' && value != null
        ? Number(numberOf(value)).toFixed(Number(precision ?? 6))
        : toText(value).slice(0, Number(precision ?? Infinity));
    const size = Number(width);
    if (flag !== '0') return flag === '-' ? text.padEnd(size) : text.padStart(size);
    return text.startsWith('-') ? `-${text.slice(1).padStart(size - 1, '0')}` : text.padStart(size, '0');
  });
}
