/** How one source writes a type, where that is not the type's own text. */
export interface ValueRule {
  readonly expected?: string;
  readonly read: (value: unknown) => unknown;
}
