/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- The class is the token, and the interface gives it knex's type. */
import type { Knex as KnexInstance } from 'knex';

export interface Knex extends KnexInstance {}

/**
 * The type by which a knex instance is injected. Knex's own is an interface, which does not exist at run time.
 *
 * @example
 * constructor(private readonly knex: Knex) {}
 */
export abstract class Knex {
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'function' && 'queryBuilder' in value && 'client' in value;
  }
}
