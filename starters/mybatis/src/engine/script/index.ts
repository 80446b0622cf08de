export type { StaticFunctions } from '../expression/static-functions.js';
export { type RawSql, rawSql } from './model/raw-sql.js';
export type { BoundSql, ParameterMapping } from './model/sql-source.js';
export { type LanguageContext, LanguageDriver, type LanguageReference } from './model/language-driver.js';
