import { type AbstractClass, Component, defineAnnotation } from '@vernal/core';
import { ResponseBody } from './controller.js';

export interface ControllerAdviceOptions {
  /** Only for these controllers and their subclasses; for every request by default. */
  readonly assignableTypes?: readonly AbstractClass[];
}

type Given = [options?: ControllerAdviceOptions];

/** A component whose `@ExceptionHandler` methods serve all controllers, in the order of `@Order`. */
export const ControllerAdvice = defineAnnotation<ControllerAdviceOptions, Given>('ControllerAdvice', {
  on: ['class'],
  value: (options = {}) => options,
  composes: () => [Component()],
});

/** A `@ControllerAdvice` whose handlers return bodies. */
export const RestControllerAdvice = defineAnnotation<unknown, Given>('RestControllerAdvice', {
  on: ['class'],
  composes: (options) => [ControllerAdvice(options), ResponseBody()],
});

/**
 * Answers errors of these classes (by default, that of the first parameter). It returns what a route may.
 *
 * @example
 * @ExceptionHandler(OutOfStockError)
 * outOfStock(error: OutOfStockError) { return new ProblemDetail(409, error.message); }
 */
export const ExceptionHandler = defineAnnotation<readonly AbstractClass[], AbstractClass[]>('ExceptionHandler', {
  on: ['method'],
  value: (...types) => types,
});
