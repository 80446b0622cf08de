import { Field as CoreField, type FieldOptions } from '@vernal/core';

export type { FieldOptions };

/** The `@Field` of `@vernal/core`. */
export const Field = CoreField;
