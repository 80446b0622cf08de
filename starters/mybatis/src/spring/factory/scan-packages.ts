import { type AbstractClass, type ClassScanner, getLogger } from '@vernal/core';
import { lineage, simpleName } from '@vernal/core/support';
import { isHandler } from '../../engine/standalone/read-types.js';
import type { SqlSessionFactoryBeanOptions } from './factory-options.js';

export interface ScannedTypes {
  readonly aliases: readonly AbstractClass[];
  readonly handlers: readonly AbstractClass[];
}

const log = getLogger('vernal.mybatis');
const JAVA_PACKAGE = /^\w+(\.[\w*]+)+$/;

/** The classes of `typeAliasesPackage` and `typeHandlersPackage`. */
export async function scanPackages(
  { typeAliasesPackage, typeAliasesSuperType: base, typeHandlersPackage }: SqlSessionFactoryBeanOptions,
  scanner: ClassScanner,
): Promise<ScannedTypes> {
  const scan = async (
    packages: string | readonly string[] = [],
    noun: string,
    accepts: (type: AbstractClass) => boolean,
  ) => {
    const found = new Set<AbstractClass>();
    for (const name of [packages].flat().flatMap((text) => text.match(/[^,;\s]+/g) ?? [])) {
      const all = await scanner.scan({ basePackages: name });
      const types = all.filter(accepts);
      for (const type of types) found.add(type);
      // A Java package that came along with an application's files need not have a folder here.
      const level = all.length === 0 && JAVA_PACKAGE.test(name) ? 'debug' : 'warn';
      if (types.length === 0) log[level](`The package '${name}' has no ${noun}.`);
    }
    return [...found];
  };
  const noun = `classes for type aliases${base ? ` that extend ${typeof base === 'string' ? base : base.name}` : ''}`;
  return {
    aliases: await scan(typeAliasesPackage, noun, (type) => !base || descends(type, base)),
    handlers: await scan(typeHandlersPackage, 'type handlers', isHandler),
  };
}

function descends(type: AbstractClass, base: AbstractClass | string): boolean {
  const name = typeof base === 'string' ? simpleName(base) : undefined;
  for (const owner of lineage(type)) {
    if (owner === base || (name !== undefined && owner.name === name)) return true;
  }
  return base === Object || name === 'Object';
}
