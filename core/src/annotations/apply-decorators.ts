/** Applies decorators bottom to top, as the compiler does. Gives the class or descriptor that replaced the original. */
export function applyDecorators(
  decorators: readonly ((...args: never[]) => unknown)[],
  target: object,
  member: string | symbol | undefined,
  detail: number | PropertyDescriptor | undefined,
): unknown {
  let replacement: unknown;
  for (const decorator of decorators.toReversed()) {
    const args =
      member === undefined ? [replacement ?? target, member, detail] : [target, member, replacement ?? detail];
    const result: unknown = Reflect.apply(decorator, undefined, args);
    const replaces = typeof detail !== 'number' && typeof result === (member === undefined ? 'function' : 'object');
    if (replaces && result) replacement = result;
  }
  return replacement;
}
