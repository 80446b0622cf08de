import { messageOf } from '../errors/index.js';
import { lazyRequire } from '../reflection/lazy-require.js';
import type { PropertyOptions } from './property.js';

const convict = lazyRequire<typeof import('convict')>('convict');
const net = lazyRequire<typeof import('node:net')>('node:net');

/** One of convict's formats: a name, the allowed values, or a function that throws. */
type Format = string | unknown[] | (() => void);

const TEXT_FORMATS: Readonly<Record<string, readonly [test: (text: string) => boolean, problem: string]>> = {
  url: [(text) => URL.canParse(text) && text.includes('://'), 'must be a URL such as https://example.com'],
  email: [(text) => /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)*$/.test(text), 'must be an email address'],
  ipaddress: [(text) => net().isIP(text) !== 0, 'must be an IP address'],
};

/** The first rule of a field that a value breaks, in words. A field without rules does not load convict. */
export function checkRules(
  value: unknown,
  { required, format, min, max, validate }: PropertyOptions,
  redact: (message: string) => string,
): string | undefined {
  const isAbsent = value === undefined || value === null;
  const custom = validate && rule(() => validate(value), 'is not valid');
  const checks: [format: Format, value?: unknown][] = [];
  if (required)
    checks.push([rule(() => !isAbsent && (typeof value !== 'string' || value.trim() !== ''), 'is required')]);
  if (!isAbsent) {
    const items: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value];
    if (format) checks.push(...items.map((item) => formatCheck(format, item)));
    const [size, measure] = sizeOf(value);
    if (min !== undefined) checks.push([rule(() => size >= min, `must ${measure} at least ${min}`)]);
    if (max !== undefined) checks.push([rule(() => size <= max, `must ${measure} at most ${max}`)]);
    if (custom) checks.push([custom]);
  }
  for (const [checkFormat, checked = ''] of checks) {
    try {
      // `sensitive` keeps the value out of convict's message; the empty env and args keep it from reading the process's.
      const schema = { value: { default: checked, format: checkFormat, sensitive: true } };
      convict()(schema, { env: {}, args: [] }).validate();
    } catch (error) {
      const problem = messageOf(error).replace(/^value: /, '');
      return checkFormat === custom ? redact(problem) : problem;
    }
  }
  return undefined;
}

function rule(test: () => unknown, problem: string): Format {
  return () => {
    const verdict = test();
    if (verdict === false || typeof verdict === 'string') throw new Error(verdict || problem);
  };
}

function formatCheck(format: NonNullable<PropertyOptions['format']>, item: unknown): [Format, unknown?] {
  if (format instanceof RegExp) return [rule(() => String(item).search(format) >= 0, `must match ${format}`)];
  if (typeof format !== 'string') return [[...format], item];
  const text = TEXT_FORMATS[format];
  // As a number, since convict would read the text '80a' as 80.
  return text ? [rule(() => text[0](String(item)), text[1])] : [format, Number(item)];
}

function sizeOf(value: unknown): [size: number, measure: string] {
  if (typeof value === 'string' || Array.isArray(value)) return [value.length, 'have a length of'];
  if (value instanceof Set || value instanceof Map) return [value.size, 'have a size of'];
  if (typeof value === 'object' && !(value instanceof Date)) return [Object.keys(value ?? {}).length, 'have a size of'];
  return [Number(value), 'be'];
}
