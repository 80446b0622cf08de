import { type Class, isClass } from '../../reflection/index.js';
import { Bean } from '../decorators/bean.js';
import { ComponentScan } from '../decorators/component-scan.js';
import { EnableConfigurationProperties, Import } from '../decorators/imports.js';
import { PropertySource } from '../decorators/property-source.js';

const CONFIGURING = [PropertySource, ComponentScan, Import, EnableConfigurationProperties];

/** A class, then its base classes: their imports, scans and property sources apply too. */
export function lineage(type: Class): Class[] {
  const base: unknown = Object.getPrototypeOf(type);
  return base !== Function.prototype && isClass(base) ? [type, ...lineage(base)] : [type];
}

export function hasConfiguration(type: Class): boolean {
  const configures = (owner: Class) => CONFIGURING.some((annotation) => annotation.valuesOn(owner).length > 0);
  return Bean.membersOf(type).length > 0 || lineage(type).some(configures);
}
