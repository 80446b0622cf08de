import type { AbstractClass } from '@vernal/core/support';
import type { CacheFactory } from '../model/cache.js';
import type { TypeReference } from '../model/result-map.js';
import type { InertSettings, MybatisSettings } from '../model/settings.js';
import type { Interceptor } from '../plugin/index.js';
import type { LanguageDriver, StaticFunctions } from '../script/index.js';
import type { ObjectFactory } from '../types/index.js';

export interface MybatisConfigurationOptions extends Partial<MybatisSettings>, Partial<InertSettings> {
  /** They replace `${name}` in mapper files, once. */
  readonly variables?: Readonly<Record<string, string>>;
  /** Chooses among statements and fragments that have a `databaseId`. */
  readonly databaseId?: string;
  readonly staticFunctions?: StaticFunctions;
  /** Classes that XML may name: a list, known by their own names, or a record from alias to class. */
  readonly typeAliases?: readonly AbstractClass[] | Readonly<Record<string, TypeReference>>;
  readonly plugins?: readonly Interceptor[];
  /** Creates the objects that rows are read into. */
  readonly objectFactory?: ObjectFactory;
  /** Supplies the store of every `<cache>` that names no `type`. By default, each is in this process's memory. */
  readonly cacheFactory?: CacheFactory;
  /** Drivers that `lang` may name: a list, known by their classes' names, or a record from name to driver. */
  readonly languageDrivers?: readonly LanguageDriver[] | Readonly<Record<string, LanguageDriver>>;
}
