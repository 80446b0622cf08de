import { type Annotation, defineAnnotation } from '../../annotations/index.js';
import type { AbstractClass } from '../../reflection/index.js';

/** Matches a class by a decorator on it, by a base class, by its name or its file's path, or by a function. */
export type TypeFilter =
  | { readonly annotation: Pick<Annotation, 'valuesOn'> }
  | { readonly assignableTo: AbstractClass }
  | { readonly pattern: RegExp }
  | ((type: AbstractClass) => boolean);

export interface ComponentScanOptions {
  /** Folders, written with dots or slashes. By default, the folder of the decorated class. */
  readonly basePackages?: string | readonly string[];
  /** The folders of these decorated classes. */
  readonly basePackageClasses?: readonly AbstractClass[];
  /** Classes that become beans although they are not components. */
  readonly includeFilters?: readonly TypeFilter[];
  readonly excludeFilters?: readonly TypeFilter[];
  /** Files that are not even imported, such as another program's entry module. */
  readonly excludeFiles?: readonly RegExp[];
  /** False takes only what `includeFilters` match. */
  readonly useDefaultFilters?: boolean;
  /** For a composed decorator's scan: a `@ComponentScan` written on the same class replaces it. */
  readonly isDefault?: boolean;
}

/**
 * Registers the components and `@ConfigurationProperties` classes in some folders and below.
 *
 * @example
 * @ComponentScan({ basePackages: ['shop.orders'], excludeFilters: [{ annotation: Repository }] })
 */
export const ComponentScan = defineAnnotation<
  ComponentScanOptions,
  [foldersOrOptions?: string | string[] | ComponentScanOptions]
>('ComponentScan', {
  on: ['class'],
  value: (given = {}) => (typeof given === 'string' || Array.isArray(given) ? { basePackages: given } : given),
});
