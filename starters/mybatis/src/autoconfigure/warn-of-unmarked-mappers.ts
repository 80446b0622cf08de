import { type Class, getLogger } from '@vernal/core';
import { describeClass, lineage } from '@vernal/core/support';
import { mapperMetadataOf, MethodStatement } from '../engine/mappers/decorators/mapper-metadata.js';

/** Names the classes that have SQL decorators and no `@Mapper`. A base of another scanned class needs none. */
export function warnOfUnmarkedMappers(unprovided: readonly Class[], scanned: readonly Class[]): void {
  for (const type of unprovided) {
    if (mapperMetadataOf(type) || !hasSql(type)) continue;
    if (scanned.some((other) => other !== type && lineage(other).includes(type))) continue;
    getLogger('vernal.mybatis').warn(
      `${describeClass(type)} has SQL decorators but is no mapper. Add @Mapper() to it: @Component does not make its methods run SQL.`,
    );
  }
}

function hasSql(type: Class): boolean {
  return Object.getOwnPropertyNames(type.prototype ?? {}).some(
    (name) => MethodStatement.valuesOn(type, name).length > 0,
  );
}
