import { MapPropertySource, VernalError } from '@vernal/core';

/** An object, flat or nested, or `key=value` texts. */
export type TestProperties = Readonly<Record<string, unknown>> | string | readonly string[];

type FlatProperties = Readonly<Record<string, string | undefined>>;

export function flattenProperties(properties: TestProperties = {}): FlatProperties {
  const isText = typeof properties === 'string' || Array.isArray(properties);
  const values = isText ? new Map(([properties].flat() as string[]).map(splitPair)) : (properties as FlatProperties);
  const source = new MapPropertySource('test properties', values);
  return Object.fromEntries(source.getPropertyNames().map((key) => [key, source.getProperty(key)]));
}

function splitPair(pair: string, index: number): [string, string] {
  const at = pair.indexOf('=');
  if (at > 0) return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
  throw new VernalError('VERNAL_BAD_TEST_OPTION', `Item ${index + 1} of properties is not of the form key=value.`, {
    action: "Write it as 'shop.page-size=20', or give an object.",
  });
}

/** What decides which files are read has to be known before they are, so it travels as arguments. */
export function loadingArguments(properties: FlatProperties, profiles: readonly string[] = []): string[] {
  const active = profiles.length > 0 ? { 'spring.profiles.active': profiles.join(',') } : {};
  return Object.entries({ ...properties, ...active })
    .filter(([key]) => /^spring\.(config|profiles)\./.test(key))
    .map(([key, value]) => `--${key}=${value}`);
}
