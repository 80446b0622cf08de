import { simpleName } from '@vernal/core/support';
import type { ClassModel, MapperModel } from '../model/code.js';
import { capitalized, wordsOf } from '../model/names.js';

/** What generated files import or use, which no class may hide. */
const TAKEN = `Alias Arg Array BaseExample BigInt Boolean Buffer CacheNamespace CacheNamespaceRef ConstructorArgs Date
  Decimal Delete ExampleCriteria Field Flush Insert Integer Map Mapper Number Object Options Param Promise Record Ref Reflect Result ResultMap
  Results RowBounds Select SelectKey Set String Uint8Array Update`.split(/\s+/);

export const fileNameOf = (className: string): string => wordsOf(className).join('-');

/** A name for each class that no other has, in any case. Namesakes get as much of their packages as tells them apart. */
export function classNames(types: readonly (ClassModel | MapperModel)[]): Map<ClassModel | MapperModel, string> {
  const javaNameOf = (type: ClassModel | MapperModel) => ('javaName' in type ? type.javaName : type.namespace);
  const candidate = (javaName: string, length: number) =>
    javaName
      .split(/[.$]/)
      .slice(-length)
      .flatMap((step) => step.split(/[^\p{L}\d]+/u))
      .map(capitalized)
      .join('')
      .slice(-80)
      .replace(/^(?=\d|$)/, 'Type');
  const used = new Set(TAKEN.map((name) => name.toLowerCase()));
  const javaNames = types.map(javaNameOf);
  const groups = new Map<string, string[]>();
  for (const name of javaNames)
    groups.set(simpleName(name).toLowerCase(), [...(groups.get(simpleName(name).toLowerCase()) ?? []), name]);
  return new Map(
    types.map((type) => {
      const javaName = javaNameOf(type);
      const rivals = groups.get(simpleName(javaName).toLowerCase())?.filter((it) => it !== javaName) ?? [];
      const isFree = (name: string, length: number) =>
        !used.has(name.toLowerCase()) && rivals.every((it) => candidate(it, length) !== name);
      const stem =
        [1, 2, 3, 4].map((length) => candidate(javaName, length)).find((it, at) => isFree(it, at + 1)) ??
        candidate(javaName, 1);
      let name = stem;
      for (let count = 2; used.has(name.toLowerCase()); count++) name = `${stem}${count}`;
      used.add(name.toLowerCase());
      return [type, name];
    }),
  );
}
