import { bindValue, type BoundValue, isTyped } from '../values/bind-value.js';
import { plainDecimal } from '../values/plain-decimal.js';
import type { ParameterType } from './describe-parameters.js';
import type { Parameter } from './numbered-sql.js';
import { OID } from './oids.js';

const INTEGER_BITS = new Map<number, number>([
  [OID.INT2, 16],
  [OID.INT4, 32],
  [OID.INT8, 64],
]);
/** From the narrowest. */
const NUMBER_TYPES = ['int4', 'int8', 'numeric'];
const INTEGER = /^(0|-?[1-9]\d*)$/;
const FRACTION = /^-?\d+\.\d+$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/**
 * The type that a value must be given to mean what its literal means. There is none where the type that the server
 * infers will do: so 42 can still go into a text column, and 1 into a boolean one.
 */
export function neededCast(value: BoundValue, parameter: Parameter, inferred?: ParameterType): string | undefined {
  const isAlone = parameter.role !== 'operand';
  if (typeof value === 'string') {
    // A decimal is read as text, and may come back beside a whole number.
    return !isAlone && INTEGER_BITS.has(inferred?.oid ?? 0) && FRACTION.test(value) ? 'numeric' : undefined;
  }
  if (value === null) return undefined;
  if (typeof value === 'number' && !Number.isFinite(value)) return undefined;
  if (isNumber(value)) {
    const fits = inferred?.category !== 'N' || holdsNumber(inferred.oid, value);
    return isAlone && fits ? undefined : literalType(value);
  }
  if (isTyped(value) && (value.kind === 'json' || value.kind === 'array')) {
    const isArray = Array.isArray(value.source) && (parameter.takesArray || value.kind === 'array');
    return isArray && inferred?.category !== 'A' && !isAlone ? arrayType(value.source as unknown[]) : undefined;
  }
  // The server falls back on text where it has nothing to go by, and takes `? - interval '1 day'` for two intervals.
  const isGuess = !inferred || inferred.oid === OID.TEXT || inferred.oid === OID.INTERVAL;
  return !isAlone && isGuess ? literalType(value) : undefined;
}

/**
 * Whether a parameter of this type carries the value whole. A statement that stays prepared keeps its parameters' types
 * when a column is widened, so it must not be given '01067' as an integer, or an instant as a day.
 */
export function carriesExactly({ oid, category }: ParameterType, value: BoundValue): boolean {
  if (value === null || oid === OID.TEXT || oid === OID.VARCHAR) return true;
  if (typeof value === 'boolean') return oid === OID.BOOL || INTEGER_BITS.has(oid);
  if (isNumber(value)) return category === 'N' && oid !== OID.FLOAT4 && holdsNumber(oid, value);
  if (value instanceof Date) return oid === OID.TIMESTAMP || oid === OID.TIMESTAMPTZ;
  if (Buffer.isBuffer(value)) return oid === OID.BYTEA;
  if (typeof value !== 'string')
    return value.kind === 'date' ? oid === OID.DATE : oid === OID.JSON || oid === OID.JSONB;
  if (INTEGER_BITS.has(oid)) return INTEGER.test(value) && holdsNumber(oid, BigInt(value));
  if (oid === OID.NUMERIC) return plainDecimal(value) === value;
  return category === 'E' || (oid === OID.DATE && DAY.test(value)) || (oid === OID.UUID && UUID.test(value));
}

/** Whether text that the server took as text has become a number, only because a neighbour was given a cast. */
export function isSpoiltByCast(value: BoundValue, before?: ParameterType, after?: ParameterType): boolean {
  if (typeof value !== 'string' || before?.oid !== OID.TEXT) return false;
  return after?.category === 'N' && plainDecimal(value) === undefined;
}

type Numeric = number | bigint | { readonly kind: 'decimal'; readonly text: string };

function isNumber(value: BoundValue): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || (isTyped(value) && value.kind === 'decimal');
}

function holdsNumber(oid: number, value: Numeric): boolean {
  const bits = INTEGER_BITS.get(oid);
  if (bits === undefined) return true;
  if (typeof value === 'number' && Number.isSafeInteger(value))
    return value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1);
  const text = typeof value === 'object' ? value.text : String(value);
  return INTEGER.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
}

/** The type that PostgreSQL gives the value's literal. Text has none. */
function literalType(value: BoundValue): string | undefined {
  if (isNumber(value)) return holdsNumber(OID.INT4, value) ? 'int4' : holdsNumber(OID.INT8, value) ? 'int8' : 'numeric';
  if (typeof value === 'boolean') return 'bool';
  if (value instanceof Date) return 'timestamptz';
  if (Buffer.isBuffer(value)) return 'bytea';
  return isTyped(value) && 'instant' in value ? value.kind : undefined;
}

function arrayType(items: readonly unknown[]): string {
  const bound = items.flat(Infinity).map((item) => bindValue(item, 0));
  const types = new Set(bound.filter((item) => item !== null).map((item) => literalType(item) ?? 'text'));
  const widest = NUMBER_TYPES.findLast((type) => types.has(type));
  if (widest && [...types].every((type) => NUMBER_TYPES.includes(type))) return `${widest}[]`;
  return types.size === 1 ? `${[...types][0]}[]` : 'text[]';
}
