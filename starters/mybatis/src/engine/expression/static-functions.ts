/**
 * What `@com.example.Strings@isBlank(name)` and `@com.example.Status@OPEN` refer to: objects or classes, each under a
 * Java class's full or simple name. A function named `new` answers `new com.example.Money(5)`.
 *
 * @example
 * const staticFunctions = { 'com.example.Strings': { isBlank: (text?: string) => !text?.trim() } };
 */
export type StaticFunctions = Readonly<Record<string, object>>;
