/**
 * What `@com.example.Strings@isBlank(name)` and `@com.example.Status@OPEN` refer to: objects or classes, each under a
 * Java class's full or simple name.
 *
 * @example
 * const staticFunctions = { 'com.example.Strings': { isBlank: (text?: string) => !text?.trim() } };
 */
export type StaticFunctions = Readonly<Record<string, object>>;
