import fc from 'fast-check';

const FRAGMENTS = [
  ...`' " \\ \` ? ; -- # /* */ /*! $$ $1 % _ 0 1 01067 1e3 null or ) ( , 縗 中 表 功 é ß 😀 ¥ ＇`.split(' '),
  ...[' ', '\n', '\r', '\t', '\x1a', "\\'", "' or '1'='1", "'; drop table kept; --"],
];

/** Text made of all that could end a literal, in any mode or character set. PostgreSQL cannot hold NUL. */
export function awkwardText(dialect) {
  const fragment = fc.constantFrom(...FRAGMENTS, ...(dialect === 'postgresql' ? [] : ['\0']));
  return fc.array(fragment, { maxLength: 6 }).map((parts) => parts.join(''));
}

export const wholeNumber = fc.oneof(
  fc.integer({ min: -20, max: 20 }),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.bigInt({ min: -(2n ** 63n) + 1n, max: 2n ** 63n - 1n }),
);

export const fraction = fc.integer({ min: -999_999, max: 999_999 }).map((thousandths) => thousandths / 1000);

export const instant = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });

export const bytes = fc.uint8Array({ minLength: 1, maxLength: 12 }).map((array) => Buffer.from(array));
