import type { AbstractClass, Annotation } from '@vernal/core';
import { lineage } from '@vernal/core/support';
import { Mapper } from '../../engine/mappers/decorators/decorators.js';
import { mapperMetadataOf } from '../../engine/mappers/decorators/mapper-metadata.js';
import { statementMethodsOf } from '../../engine/mappers/methods/mapper-methods.js';
import { MybatisError } from '../../engine/model/mybatis-error.js';
import { isMapper } from './is-mapper.js';
import type { MapperScanOptions } from './mapper-scan-options.js';

type Filter = (type: AbstractClass) => boolean;

/** The classes that a scan takes. A base class without `@Mapper` only lends its methods to those that extend it. */
export function selectMappers(
  classes: readonly AbstractClass[],
  { annotationClass, markerInterface }: MapperScanOptions,
  place: string,
): AbstractClass[] {
  const isAnnotated = annotationClass && annotationFilter(annotationClass, place);
  const isMarked: Filter | undefined = markerInterface && ((type) => type.prototype instanceof markerInterface);
  const passes: Filter = (type) =>
    isAnnotated || isMarked
      ? Boolean(isAnnotated?.(type) || isMarked?.(type)) && (isMapper(type) || statementMethodsOf(type).length === 0)
      : isMapper(type);
  const found = classes.filter(passes);
  const bases = new Set(found.flatMap((type) => lineage(type).slice(1)));
  return found.filter((type) => !bases.has(type) || mapperMetadataOf(type) || isAnnotated?.(type));
}

function annotationFilter(decorator: object, place: string): Filter {
  if (decorator === Mapper) return (type) => mapperMetadataOf(type) !== undefined;
  const { valuesOn } = decorator as Partial<Annotation>;
  if (valuesOn) return (type) => valuesOn(type).length > 0;
  throw new MybatisError(
    'VERNAL_BAD_MAPPER_SCAN',
    `The annotationClass of ${place} is no decorator that can be read.`,
    {
      action: 'Give Mapper, or a decorator made by defineAnnotation, without calling it.',
    },
  );
}
