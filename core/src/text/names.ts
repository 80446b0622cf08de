/**
 * What all spellings of a name have in common: `maxPoolSize`, `max-pool-size` and `MAX_POOL_SIZE` give `maxpoolsize`.
 * Dots go too, since the underscores of an environment variable become dots.
 */
export function relaxedName(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}

/** `maxPoolSize`, `max_pool_size` and `MAX-POOL-SIZE` all give `max-pool-size`. */
export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_/g, '-').toLowerCase();
}

/** `max-pool-size` and `max_pool_size` give `maxPoolSize`. A leading underscore stays. */
export function camelCase(name: string): string {
  return name.replace(/(?<=[^-_])[-_]+([^-_])/g, (_, letter: string) => letter.toUpperCase());
}

/** As Java does it: `UserService` gives `userService`, and `URLService` stays. */
export function decapitalize(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

/** A Java class's name without its package or outer class: `com.acme.Order$Line` gives `Line`. */
export function simpleName(javaName: string): string {
  return javaName.replace(/^.*[.$](?=.)/s, '');
}
