/** One `keyProperty` (`id`, `user.id`, `list.id`), resolved against a parameter as MyBatis does. */
export interface KeyProperty {
  /** Writes `keys[n]` to the n-th row object of the parameter: the only one, or each element of a list. */
  assign(parameter: unknown, keys: readonly unknown[]): void;
  /** The objects that `assign` writes to. */
  targets(parameter: unknown): readonly unknown[];
}

export declare function compileKeyProperty(text: string): KeyProperty;
