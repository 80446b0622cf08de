import { lineage, simpleName } from '@vernal/core/support';
import { entriesOf, isCollection } from './value-kinds.js';

type Test = (value: unknown) => boolean;

const isNumber: Test = (value) => typeof value === 'number' || typeof value === 'bigint';

const JAVA_TYPES: readonly (readonly [RegExp, Test])[] = [
  [/^(String|CharSequence)$/, (value) => typeof value === 'string'],
  [/^(Integer|Long|Short|Byte|BigInteger)$/, (value) => typeof value === 'bigint' || Number.isInteger(value)],
  [/^(Number|Double|Float|BigDecimal)$/, isNumber],
  [/^Boolean$/, (value) => typeof value === 'boolean'],
  [/^(Date|Timestamp|Instant|LocalDate|LocalDateTime)$/, (value) => value instanceof Date],
  [/^(List|ArrayList)$/, Array.isArray],
  [/^(Set|HashSet)$/, (value) => value instanceof Set],
  [/^(Collection|Iterable)$/, isCollection],
  [/^(Map|HashMap|LinkedHashMap)$/, (value) => entriesOf(value) !== undefined],
];

/** `value instanceof type`. A type that is not Java's own is matched by the simple name of a class. */
export function instanceTest(type: string): Test {
  const name = simpleName(type);
  const builtIn = JAVA_TYPES.find(([names]) => names.test(name));
  if (builtIn) return builtIn[1];
  const isNamed = (link: object): boolean => link.constructor?.name === name;
  return (value) => value != null && (name === 'Object' || lineage<object>(Object.getPrototypeOf(value)).some(isNamed));
}
