export type ExecutorType = 'SIMPLE' | 'REUSE' | 'BATCH';

/** MyBatis's settings, under their own names. */
export interface MybatisSettings {
  /** Which result maps take the columns that they do not list. `PARTIAL`, the default, leaves out those with joins. */
  readonly autoMappingBehavior: 'NONE' | 'PARTIAL' | 'FULL';
  /** What happens to a column for which a class has no property. Default: `NONE`. */
  readonly autoMappingUnknownColumnBehavior: 'NONE' | 'WARNING' | 'FAILING';
  /** Columns go to constructor parameters by name only, never by position. */
  readonly argNameBasedConstructorAutoMapping: boolean;
  /** `false` turns every namespace cache off. */
  readonly cacheEnabled: boolean;
  /** The name of the handler for enums that have none of their own. */
  readonly defaultEnumTypeHandler: string | undefined;
  /** The class decides what is lazy, so this only warns of nested selects into ordinary fields. */
  readonly lazyLoadingEnabled: boolean;
  /** How long a session remembers what it read. Default: `SESSION`. */
  readonly localCacheScope: 'SESSION' | 'STATEMENT';
  /** Refuses `RowBounds` on a statement whose results are joined from several rows. */
  readonly safeRowBoundsEnabled: boolean;
  /** A NULL column sets its property to `null`, instead of leaving it alone. */
  readonly callSettersOnNulls: boolean;
  readonly defaultExecutorType: ExecutorType;
  /** Rows that a cursor reads at a time. */
  readonly defaultFetchSize: number | undefined;
  /** The name of the language driver of statements that name none. */
  readonly defaultScriptingLanguage: string | undefined;
  /** Seconds. */
  readonly defaultStatementTimeout: number | undefined;
  /** Goes before a statement's id in the name of its logger. */
  readonly logPrefix: string;
  /** `first_name` goes to `firstName`. */
  readonly mapUnderscoreToCamelCase: boolean;
  /** `<foreach>` takes a null collection as empty. */
  readonly nullableOnForEach: boolean;
  /** A row of NULLs gives an empty object, instead of `null`. */
  readonly returnInstanceForEmptyRow: boolean;
  readonly shrinkWhitespacesInSql: boolean;
  /** `guarded`, the default, limits what `${}` may put into SQL; `raw` lets anything through. */
  readonly textSubstitution: 'guarded' | 'raw';
  /** The default of every insert's `useGeneratedKeys`. */
  readonly useGeneratedKeys: boolean;
}

/** Settings that Java applications carry and that change nothing here. Each is accepted, and logged by name. */
export const INERT_SETTINGS = [
  'aggressiveLazyLoading',
  'configurationFactory',
  'defaultResultSetType',
  'defaultSqlProviderType',
  'jdbcTypeForNull',
  'lazyLoadTriggerMethods',
  'logImpl',
  'multipleResultSetsEnabled',
  'proxyFactory',
  'safeResultHandlerEnabled',
  'useActualParamName',
  'useColumnLabel',
  'vfsImpl',
] as const;

export type InertSettings = Readonly<Record<(typeof INERT_SETTINGS)[number], unknown>>;
