import { Component, defineAnnotation } from '@vernal/core';

/** What a method (or each method of a class) returns is the response's body, not a view's name. */
export const ResponseBody = defineAnnotation<undefined, []>('ResponseBody', { on: ['class', 'method'] });

/** A component whose mapped methods return views. */
export const Controller = defineAnnotation<string | undefined, [name?: string]>('Controller', {
  on: ['class'],
  composes: (name) => [Component(name)],
});

/**
 * A component whose mapped methods return bodies: JSON, or plain text for a string.
 *
 * @example
 * @RestController()
 * export class BookController {
 *   @GetMapping('/books/{id}')
 *   find(@PathVariable() id: number) { return { id }; }
 * }
 */
export const RestController = defineAnnotation<string | undefined, [name?: string]>('RestController', {
  on: ['class'],
  composes: (name) => [Controller(name), ResponseBody()],
});
