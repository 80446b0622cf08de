import { type Class, lineage } from '../../reflection/index.js';
import { Bean } from '../decorators/bean.js';
import { ComponentScan } from '../decorators/component-scan.js';
import { EnableConfigurationProperties, Import } from '../decorators/imports.js';
import { PropertySource } from '../decorators/property-source.js';

const CONFIGURING = [PropertySource, ComponentScan, Import, EnableConfigurationProperties];

/** The imports, scans and property sources of its base classes apply too. */
export function hasConfiguration(type: Class): boolean {
  const configures = (owner: Class) => CONFIGURING.some((annotation) => annotation.valuesOn(owner).length > 0);
  return Bean.membersOf(type).length > 0 || lineage(type).some(configures);
}
