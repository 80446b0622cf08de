import { defineAnnotation, type PropertyType } from '@vernal/core';

export interface FieldOptions {
  /** By default the declared type, else that of the initial value. Use an arrow for a class declared later. */
  readonly type?: PropertyType | (() => PropertyType);
  /** A request without it gets a 400. */
  readonly required?: boolean;
}

/**
 * Gives a type to a field of a class that a body or a form is bound to.
 *
 * @example
 * @Field({ type: listOf(OrderLine), required: true }) lines: OrderLine[] = [];
 */
export const Field = defineAnnotation<FieldOptions, [options?: FieldOptions]>('Field', {
  on: ['field'],
  value: (options = {}) => options,
});
