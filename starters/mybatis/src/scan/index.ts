// For the auto-configuration: scanMappers, registerMappers and definesMappers, each in the file of its name. A factory
// that checks mapper classes itself must first give them to spring/load-mapper-xml.ts.
export { SqlSessionDaoSupport } from '../spring/sql-session-dao-support.js';
export { MapperScan } from './mapper-scan.js';
export type { MapperNameGenerator, MapperScanOptions } from './mapper-scan-options.js';
export { MapperScannerConfigurer, type MapperScannerConfigurerOptions } from './mapper-scanner-configurer.js';
