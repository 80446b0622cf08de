export { MybatisAutoConfiguration } from './autoconfigure/mybatis-auto-configuration.js';
export { MybatisProperties } from './autoconfigure/mybatis-properties.js';
export * from './engine/index.js';
export { MapperFactoryBean, type MapperFactoryBeanOptions } from './spring/mapper-factory-bean.js';
export { SqlSessionFactoryBean, type SqlSessionFactoryBeanOptions } from './spring/sql-session-factory-bean.js';
export { SqlSessionTemplate } from './spring/sql-session-template.js';
