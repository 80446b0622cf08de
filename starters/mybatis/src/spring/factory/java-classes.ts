/**
 * As a bean, it says what the Java class names in mapper and config files stand for: a result class, an enum, a type
 * handler, a plugin, or the owner of static functions and constants.
 *
 * @example
 * @Bean()
 * javaClasses(): JavaClasses {
 *   return new JavaClasses({ 'com.example.Strings': { isBlank: (text?: string) => !text?.trim() } });
 * }
 */
export class JavaClasses {
  readonly byName: Readonly<Record<string, object>>;

  constructor(byName: Readonly<Record<string, object>>) {
    this.byName = byName;
  }
}
