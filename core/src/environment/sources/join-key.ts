/** `a` and `b` give `a.b`; `a` and `[0]` give `a[0]`. */
export function joinKey(parent: string, child: string): string {
  return parent === '' || child.startsWith('[') ? parent + child : `${parent}.${child}`;
}
