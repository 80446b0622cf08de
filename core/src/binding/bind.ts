import type { Environment } from '../environment/index.js';
import { PropertyName } from '../environment/lookup/property-name.js';
import { type Class, isPlainObject } from '../reflection/index.js';
import { BindError } from './bind-error.js';
import { BindReport } from './bind-report.js';
import { Binder } from './binder.js';
import { configurationPropertiesOf, type ConfigurationPropertiesOptions } from './configuration-properties.js';
import { recordSensitiveKeys } from './sensitive-keys.js';
import type { ListType, MapType, PropertyType, ScalarType, ValueOf } from '../fields/types/property-type.js';
import { isTypeObject, resolveType } from '../fields/types/resolve-type.js';
import { type OtherPrefix, unclaimed, warnOfUnknown } from './unknown-keys.js';

export interface BindOptions extends Pick<ConfigurationPropertiesOptions, 'ignoreUnknownFields'> {
  /**
   * What else is bound at or below this prefix, so that its keys do not count as unknown. At the same prefix, give
   * `{ prefix, type }`: then only that class's fields are spared.
   */
  readonly otherPrefixes?: Iterable<OtherPrefix>;
}

type ValueType =
  | ScalarType
  | ListType
  | MapType
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | ArrayConstructor
  | ObjectConstructor
  | DateConstructor
  | RegExpConstructor
  | typeof URL;

/**
 * Binds the properties under a prefix. A class gives a new instance, and an object is bound in place. A scalar, list
 * or map type gives the value, or `undefined` when nothing is set. All that is wrong is thrown as one `BindError`.
 *
 * @example
 * const shop = bind(environment, 'shop', ShopProperties);
 * const levels = bind(environment, 'logging.level', mapOf(String)) ?? {};
 */
export function bind<P extends ValueType>(
  environment: Environment,
  prefix: string,
  type: P,
  options?: BindOptions,
): ValueOf<P> | undefined;
export function bind<T extends object>(
  environment: Environment,
  prefix: string,
  target: Class<T> | T,
  options?: BindOptions,
): T;
export function bind(environment: Environment, prefix: string, type: PropertyType, options?: BindOptions): unknown;
export function bind(environment: Environment, prefix: string, target: object, options: BindOptions = {}): unknown {
  const sources = [...environment.propertySources];
  const at = { name: PropertyName.of(prefix), sources, sensitive: false };
  const instance = instanceFor(target, prefix);
  const targetName = instance && !isPlainObject(instance) ? instance.constructor.name : undefined;
  const report = new BindReport(targetName);
  const binder = new Binder(sources, report, instance === target);
  if (instance) binder.bindFields(at, instance);
  const result = instance ?? binder.bindValue(at, target as PropertyType);
  recordSensitiveKeys(environment, report.sensitiveKeys);

  const ignore = options.ignoreUnknownFields ?? (instance && configurationPropertiesOf(instance)?.ignoreUnknownFields);
  // Without a prefix, every other key of the application would count as unknown.
  const unknown = (ignore ?? prefix === '') ? [] : unclaimed(report.unknown, at.name, options.otherPrefixes ?? []);
  if (ignore === false) {
    for (const { name, entry, explain } of unknown) {
      // A misspelt key does not look like that of a secret, so its value is never shown.
      report.fail({ ...at, name, sensitive: true }, explain(), {
        ...entry,
        text: entry.source.getProperty(entry.key) ?? '',
      });
    }
  } else {
    warnOfUnknown(environment, unknown, targetName);
  }
  if (report.failures.length > 0) throw new BindError(report.failures);
  return result;
}

function instanceFor(target: object, prefix: string): object | undefined {
  if (typeof target === 'object' && target !== null) return isTypeObject(target) ? undefined : target;
  const type = resolveType(target as PropertyType, prefix);
  return isTypeObject(type) || type === Object ? undefined : new type();
}
