import { defineAnnotation } from '../annotations/index.js';
import type { PropertyType } from './types/property-type.js';

export interface FieldOptions {
  /** By default the type of the initial value, else the declared one. Use an arrow for a class declared later. */
  readonly type?: PropertyType | (() => PropertyType);
  /** A request without it gets a 400. */
  readonly required?: boolean;
}

/**
 * Says what TypeScript erases: that a field exists, and its type. Properties, rows, keys and requests all follow it.
 *
 * @example
 * @Field({ type: listOf(OrderLine), required: true }) lines: OrderLine[] = [];
 */
export const Field = defineAnnotation<FieldOptions, [options?: FieldOptions]>('Field', {
  on: ['field'],
  value: (options = {}) => options,
});

/** The type that `@Property` gives. It is kept apart so that a `@Field` beside it wins, in either order. */
export const PropertyTypeOfField = defineAnnotation<FieldOptions>('Property');
