export type { StaticFunctions } from '../expression/static-functions.js';
export { type RawSql, rawSql } from './raw-sql.js';
export type { BoundSql, ParameterMapping } from './sql-source.js';
export { type LanguageContext, LanguageDriver, type LanguageReference } from './language-driver.js';
