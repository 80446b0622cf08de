import type { AbstractClass, Resource } from '@vernal/core';
import type { DataSource } from '@vernal/starter-jdbc';
import type {
  Cache,
  CacheFactory,
  DatabaseIdProvider,
  Interceptor,
  LanguageDriver,
  LanguageReference,
  MybatisConfiguration,
  MybatisConfigurationOptions,
  ObjectFactory,
  TransactionFactory,
  TypeHandler,
} from '../../engine/index.js';
import type { ConfigurationCustomizer } from './configuration-customizer.js';

/** What a SqlSessionFactoryBean is told. Each is also a field of the bean. */
export interface SqlSessionFactoryBeanOptions {
  /** Required. */
  dataSource?: DataSource;
  /** A configuration, or the options for one. Never together with `configLocation`. */
  configuration?: MybatisConfiguration | MybatisConfigurationOptions;
  /** A mybatis-config.xml. Its `<environments>` are not used. */
  configLocation?: string | Resource;
  /** They replace `${name}` in the config file and in mapper files. */
  configurationProperties?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  configurationCustomizers?: readonly ConfigurationCustomizer[];
  /** Files, or patterns such as `classpath*:mapper/*.xml`. One text may hold several, with commas between. */
  mapperLocations?: string | Resource | readonly (string | Resource)[];
  /** Classes that XML may name. */
  typeAliases?: readonly AbstractClass[];
  /** Folders or Java package names, whose classes XML may name. */
  typeAliasesPackage?: string | readonly string[];
  /** Keeps, of those in `typeAliasesPackage`, this class and its subclasses. A name will do. */
  typeAliasesSuperType?: AbstractClass | string;
  typeHandlers?: readonly TypeHandler[];
  /** Folders or Java package names, whose type handler classes are registered. */
  typeHandlersPackage?: string | readonly string[];
  /** What Java class names stand for, as in a `JavaClasses` bean. */
  javaClasses?: Readonly<Record<string, object>>;
  plugins?: readonly Interceptor[];
  /** Drivers that `lang` may name, by their classes' names. */
  scriptingLanguageDrivers?: readonly LanguageDriver[];
  /** The driver of the statements that name none. */
  defaultScriptingLanguageDriver?: LanguageReference;
  objectFactory?: ObjectFactory;
  databaseIdProvider?: DatabaseIdProvider;
  /** The cache of the namespace `id`, which others share through `<cache-ref>`. */
  cache?: Cache & { readonly id: string };
  /** Supplies the store of every `<cache>` that names no `type`. Default: that of the CacheProvider bean, if any. */
  cacheFactory?: CacheFactory;
  /** Default: a SpringManagedTransactionFactory. */
  transactionFactory?: TransactionFactory;
  /** Every mapper class that will use the factory. If given, they and all statements are checked as it is built. */
  mappers?: readonly AbstractClass[];
  /** Checks every statement as the factory is built, even where its mappers are not known. */
  failFast?: boolean;
  /** Whether an edited mapper file takes effect, until the bean is destroyed. Default: `mybatis.reload`. */
  reload?: boolean;
}
