export { MapperScan } from './mapper-scan.js';
export type { MapperNameGenerator, MapperScanOptions } from './mapper-scan-options.js';
export { MapperScannerConfigurer, type MapperScannerConfigurerOptions } from './mapper-scanner-configurer.js';
