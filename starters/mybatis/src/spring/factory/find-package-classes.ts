import { type ClassScanner, getLogger } from '@vernal/core';
import { messageOf, simpleName } from '@vernal/core/support';
import type { MybatisConfiguration } from '../../engine/index.js';
import { Problems } from '../../engine/model/problems.js';

const log = getLogger('vernal.mybatis');

/** A full name needs no alias in MyBatis, so `shop.model.Book` is looked for in the folder `shop/model`. */
export async function findPackageClasses(configuration: MybatisConfiguration, scanner: ClassScanner): Promise<void> {
  for (const [folder, names] of unknownNamesByPackage(configuration)) {
    const classes = await scanner.scan({ basePackages: folder }).catch((error: unknown) => {
      log.warn(`The classes of the package '${folder}' cannot be read, and give plain objects: ${messageOf(error)}`);
      return [];
    });
    for (const name of names) {
      const [type, rival] = classes.filter((it) => it.name === simpleName(name));
      if (rival) log.warn(`'${name}' gives plain objects, since two classes have that name. Give one a type alias.`);
      else if (type) configuration.types.notePackageClass(name, type);
    }
  }
}

function unknownNamesByPackage({ catalog, resultMaps, types }: MybatisConfiguration): Map<string, Set<string>> {
  // What is broken is reported by the checks of the mappers.
  const ignored = new Problems();
  const roots = catalog.statements
    .ids()
    .flatMap((id) => ignored.attempt(() => catalog.getStatement(id).resultMaps) ?? []);
  const maps = new Set(roots.flatMap((root) => ignored.attempt(() => resultMaps.reachableFrom(root)) ?? []));
  const byPackage = new Map<string, Set<string>>();
  for (const { type, place } of maps) {
    if (typeof type !== 'string' || type.lastIndexOf('.') < 1) continue;
    if (ignored.attempt(() => types.resolve(type, place))?.kind !== 'bean') continue;
    const folder = type.slice(0, type.lastIndexOf('.'));
    byPackage.set(folder, (byPackage.get(folder) ?? new Set<string>()).add(type));
  }
  return byPackage;
}
