import { defineAnnotation } from '@vernal/core';

export interface CrossOriginOptions {
  /** Such as `https://shop.example.com`. Any origin, unless this or `originPatterns` is given. */
  readonly origins?: string | readonly string[];
  /** Such as `https://*.example.com` or `http://localhost:[*]`. */
  readonly originPatterns?: string | readonly string[];
  /** Those of the mapping by default. */
  readonly methods?: readonly string[];
  /** Any by default. */
  readonly allowedHeaders?: readonly string[];
  readonly exposedHeaders?: readonly string[];
  readonly allowCredentials?: boolean;
  /** How long a browser may keep the answer to a preflight, in seconds; 1800 by default. */
  readonly maxAge?: number;
}

/**
 * Lets pages of other origins call a controller or one method. A method's options replace the class's one by one.
 *
 * @example
 * @CrossOrigin('https://shop.example.com')
 * @GetMapping('/books')
 * list() {}
 */
export const CrossOrigin = defineAnnotation<
  CrossOriginOptions,
  [originsOrOptions?: string | string[] | CrossOriginOptions]
>('CrossOrigin', {
  on: ['class', 'method'],
  value: (given = {}) => (typeof given === 'string' || Array.isArray(given) ? { origins: given } : given),
});
