import { type Decorator, defineAnnotation } from '@vernal/core';
import { type AbstractClass, recordDeclaration } from '@vernal/core/support';
import type { RequestMethod } from '../http/route-handler.js';

type OneOrMany<T> = T | readonly T[];

export interface RequestMappingOptions {
  /** `/books/{id}`, `/books/{id:\d+}`, `/files/{*rest}`, `/files/**`. */
  readonly path?: OneOrMany<string>;
  /** By default GET, POST, PUT, PATCH and DELETE. */
  readonly method?: OneOrMany<RequestMethod>;
  /** The content types that it takes; any other gets a 415. */
  readonly consumes?: OneOrMany<string>;
  /** The content types that it gives; a request that accepts none of them gets a 406. */
  readonly produces?: OneOrMany<string>;
}

type Given<T> = OneOrMany<string> | T;
type VerbMapping = (pathOrOptions?: Given<Omit<RequestMappingOptions, 'method'>>) => Decorator;

const toOptions = (given: Given<RequestMappingOptions> = {}): RequestMappingOptions =>
  typeof given === 'string' || Array.isArray(given) ? { path: given } : (given as RequestMappingOptions);

/** So that the start can name a class that has routes and no decorator of its own. */
const noteClass: Decorator = (target) =>
  recordDeclaration((typeof target === 'function' ? target : target.constructor) as AbstractClass);

/**
 * Maps requests to a method. On a class, it gives the start of each path and the defaults of the other options.
 *
 * @example
 * @RequestMapping({ path: '/books', method: 'POST', consumes: 'application/json' })
 */
export const RequestMapping = defineAnnotation<RequestMappingOptions, [pathOrOptions?: Given<RequestMappingOptions>]>(
  'RequestMapping',
  { on: ['class', 'method'], value: toOptions, composes: () => [noteClass] },
);

const verb = (name: string, method: RequestMethod): VerbMapping =>
  defineAnnotation<unknown, Parameters<VerbMapping>>(name, {
    on: ['method'],
    composes: (given) => [RequestMapping({ ...toOptions(given), method })],
  });

/** Maps GET, and so HEAD. */
export const GetMapping = verb('GetMapping', 'GET');
/** Maps POST. */
export const PostMapping = verb('PostMapping', 'POST');
/** Maps PUT. */
export const PutMapping = verb('PutMapping', 'PUT');
/** Maps PATCH. */
export const PatchMapping = verb('PatchMapping', 'PATCH');
/** Maps DELETE. */
export const DeleteMapping = verb('DeleteMapping', 'DELETE');
