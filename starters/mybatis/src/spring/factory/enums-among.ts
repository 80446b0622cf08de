import type { TypeReference } from '../../engine/model/result-map.js';

const isEnum = (value: object): boolean =>
  typeof value === 'object' && Object.values(value).every((member) => ['string', 'number'].includes(typeof member));

export function enumsAmong(javaClasses: Readonly<Record<string, object>>): Record<string, TypeReference> {
  return Object.fromEntries(Object.entries(javaClasses).filter(([, it]) => isEnum(it))) as Record<
    string,
    TypeReference
  >;
}
