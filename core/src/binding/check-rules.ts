import { messageOf } from '../errors/index.js';
import { lazyRequire } from '../reflection/lazy-require.js';
import type { PropertyOptions } from './property.js';

const convict = lazyRequire<typeof import('convict')>('convict');
const net = lazyRequire<typeof import('node:net')>('node:net');

const TEXT_FORMATS: Readonly<Record<string, readonly [test: (text: string) => boolean, problem: string]>> = {
  url: [(text) => URL.canParse(text) && text.includes('://'), 'must be a URL such as https://example.com'],
  email: [(text) => /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)*$/.test(text), 'must be an email address'],
  ipaddress: [(text) => net().isIP(text) !== 0, 'must be an IP address'],
};

/** The first rule of a field that a value breaks, in words. */
export function checkRules(
  value: unknown,
  { required, format, min, max, validate }: PropertyOptions,
  redact: (message: string) => string,
  isDecimal: boolean,
): string | undefined {
  if (value === undefined || value === null) return required ? 'is required' : undefined;
  if (required && typeof value === 'string' && value.trim() === '') return 'is required';
  const items: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value];
  const misfit = format && items.map((item) => checkFormat(format, item)).find(Boolean);
  if (misfit) return misfit;
  const [size, measure] = sizeOf(value, isDecimal);
  if (min !== undefined && !(size >= min)) return `must ${measure} at least ${min}`;
  if (max !== undefined && !(size <= max)) return `must ${measure} at most ${max}`;
  const refusal = validate && runCheck(() => validate(value));
  return refusal && redact(refusal);
}

function runCheck(check: () => unknown): string | undefined {
  try {
    const verdict = check();
    return verdict === false || typeof verdict === 'string' ? verdict || 'is not valid' : undefined;
  } catch (error) {
    return messageOf(error) || 'is not valid';
  }
}

function checkFormat(format: NonNullable<PropertyOptions['format']>, item: unknown): string | undefined {
  if (format instanceof RegExp) return String(item).search(format) >= 0 ? undefined : `must match ${format}`;
  if (typeof format !== 'string') return askConvict([...format], item);
  const [test, problem] = TEXT_FORMATS[format] ?? [];
  if (test) return test(String(item)) ? undefined : problem;
  // As a number, since convict would read the text '80a' as 80.
  return askConvict(format, Number(item));
}

/** convict knows `int`, `nat`, `port` and lists of allowed values. It is loaded only for those. */
function askConvict(format: string | unknown[], value: unknown = ''): string | undefined {
  // `sensitive` keeps the value out of convict's message; the empty env and args keep it from reading the process's.
  const schema = { value: { default: value, format, sensitive: true } };
  return runCheck(() => convict()(schema, { env: {}, args: [] }).validate())?.replace(/^value: /, '');
}

function sizeOf(value: unknown, isDecimal: boolean): [size: number, measure: string] {
  if (isDecimal) return [Number(value), 'be'];
  if (typeof value === 'string' || Array.isArray(value)) return [value.length, 'have a length of'];
  if (value instanceof Set || value instanceof Map) return [value.size, 'have a size of'];
  if (typeof value === 'object' && !(value instanceof Date)) return [Object.keys(value ?? {}).length, 'have a size of'];
  return [Number(value), 'be'];
}
