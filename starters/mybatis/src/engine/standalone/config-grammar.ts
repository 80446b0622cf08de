/** The attributes of each element of mybatis-config.xml. */
export const CONFIG_GRAMMAR = {
  code: 'VERNAL_BAD_MYBATIS_CONFIG',
  attributes: new Map(
    Object.entries({
      properties: ['resource', 'url'],
      property: ['name', 'value'],
      setting: ['name', 'value'],
      typeAlias: ['alias', 'type'],
      typeHandler: ['handler', 'javaType', 'jdbcType'],
      package: ['name'],
      objectFactory: ['type'],
      objectWrapperFactory: ['type'],
      reflectorFactory: ['type'],
      plugin: ['interceptor'],
      environments: ['default'],
      environment: ['id'],
      transactionManager: ['type'],
      dataSource: ['type'],
      databaseIdProvider: ['type'],
      mapper: ['resource', 'url', 'class'],
    }),
  ),
};

export const SECTIONS = [
  'properties',
  'settings',
  'typeAliases',
  'typeHandlers',
  'objectFactory',
  'objectWrapperFactory',
  'reflectorFactory',
  'plugins',
  'environments',
  'databaseIdProvider',
  'mappers',
] as const;
