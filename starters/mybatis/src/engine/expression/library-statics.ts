import { strictlyEqual } from './comparison.js';
import type { StaticFunctions } from './static-functions.js';
import { toText } from './to-text.js';
import { elementsOf, entriesOf } from './value-kinds.js';

const sizeOf = (value: unknown): number | undefined => (elementsOf(value) ?? entriesOf(value))?.length;
const isEmpty = (value: unknown): boolean => value == null || value === '' || sizeOf(value) === 0;
const isBlank = (value: unknown): boolean => value == null || toText(value).trim() === '';
const isNotEmpty = (value: unknown): boolean => !isEmpty(value);
const isNotBlank = (value: unknown): boolean => !isBlank(value);

const EMPTINESS = { isEmpty, isNotEmpty };
const STRINGS = {
  ...EMPTINESS,
  isBlank,
  isNotBlank,
  equals: strictlyEqual,
  equalsIgnoreCase: (a: unknown, b: unknown): boolean =>
    a == null || b == null ? a == null && b == null : toText(a).toLowerCase() === toText(b).toLowerCase(),
  contains: (text: unknown, part: unknown): boolean =>
    text != null && part != null && toText(text).includes(toText(part)),
  isNumeric: (text: unknown): boolean => /^\p{Nd}+$/u.test(toText(text)),
};
const COLLECTIONS = { ...EMPTINESS, size: (value: unknown): number => sizeOf(value) ?? 0 };

/** The tests for emptiness that mappers borrow from Apache Commons, Spring, Guava and Hutool. */
export const LIBRARY_STATICS: StaticFunctions = {
  'org.apache.commons.lang.StringUtils': STRINGS,
  'org.apache.commons.lang3.StringUtils': STRINGS,
  'org.apache.commons.lang3.ArrayUtils': EMPTINESS,
  'org.apache.commons.lang3.ObjectUtils': EMPTINESS,
  'org.apache.commons.collections.CollectionUtils': COLLECTIONS,
  'org.apache.commons.collections4.CollectionUtils': COLLECTIONS,
  'org.apache.commons.collections.MapUtils': EMPTINESS,
  'org.apache.commons.collections4.MapUtils': EMPTINESS,
  'org.springframework.util.CollectionUtils': { isEmpty },
  'org.springframework.util.ObjectUtils': { isEmpty },
  'org.springframework.util.StringUtils': {
    isEmpty: (value: unknown) => value == null || value === '',
    hasLength: isNotEmpty,
    hasText: isNotBlank,
  },
  'com.google.common.base.Strings': { isNullOrEmpty: isEmpty },
  'cn.hutool.core.collection.CollUtil': COLLECTIONS,
  'cn.hutool.core.collection.CollectionUtil': COLLECTIONS,
  'cn.hutool.core.util.ObjectUtil': EMPTINESS,
  'cn.hutool.core.util.StrUtil': STRINGS,
};
