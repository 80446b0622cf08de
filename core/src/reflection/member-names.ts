/** What a prototype chain declares below Object, the nearest declaration of each name. */
export function memberNames(prototype: object | null): [name: string, descriptor: PropertyDescriptor][] {
  const members = new Map<string, PropertyDescriptor>();
  for (let link = prototype; link && link !== Object.prototype; link = Object.getPrototypeOf(link) as object | null) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      if (name !== 'constructor' && !members.has(name)) members.set(name, descriptor);
    }
  }
  return [...members];
}

/** As Java does it: `UserService` gives `userService`, and `URLService` stays. */
export function decapitalize(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}
