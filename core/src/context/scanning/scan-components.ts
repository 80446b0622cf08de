import { isSubclass } from '../../beans/contracts/token.js';
import { configurationPropertiesOf } from '../../binding/configuration-properties.js';
import { getLogger } from '../../logging/index.js';
import { type AbstractClass, type Class, declaringFile, describeClass, diagnosisOf } from '../../reflection/index.js';
import type { ComponentScanOptions, TypeFilter } from '../decorators/component-scan.js';
import { Component, Configuration } from '../decorators/stereotypes.js';
import type { ClassScanner } from './class-scanner.js';

/** The classes that one `@ComponentScan` makes beans of. */
export async function scanComponents(
  scanner: ClassScanner,
  options: ComponentScanOptions,
  from?: AbstractClass,
): Promise<Class[]> {
  const { includeFilters = [], excludeFilters = [], useDefaultFilters = true, basePackages } = options;
  const classes = await scanner.scan({ ...options, from });
  const empty = classes.length === 0 ? [basePackages ?? []].flat() : scanner.namesWithoutModules({ ...options, from });
  if (empty.length > 0) {
    const where = from ? ` of ${describeClass(from)}` : '';
    getLogger('vernal.context').diagnose(
      `The component scan${where} found no classes in ${empty.join(', ')}.`,
      diagnosisOf(from),
    );
  }
  return classes.filter(
    (type) =>
      Configuration.valuesOn(type)[0]?.scanned !== false &&
      ((useDefaultFilters && isComponent(type)) || includeFilters.some((filter) => matches(filter, type))) &&
      !excludeFilters.some((filter) => matches(filter, type)),
  );
}

function isComponent(type: Class): boolean {
  if (Component.valuesOn(type).length > 0) return true;
  const options = configurationPropertiesOf(type);
  // Its own decorator, not one that it inherits.
  return options !== undefined && options !== configurationPropertiesOf(Object.getPrototypeOf(type) as object);
}

function matches(filter: TypeFilter, type: Class): boolean {
  if (typeof filter === 'function') return filter(type);
  if ('annotation' in filter) return filter.annotation.valuesOn(type).length > 0;
  if ('assignableTo' in filter) return isSubclass(type, filter.assignableTo);
  return [type.name, declaringFile(type) ?? ''].some((text) => text.search(filter.pattern) >= 0);
}
