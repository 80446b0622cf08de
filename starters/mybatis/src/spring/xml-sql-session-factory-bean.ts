import { SqlSessionFactoryBean } from './sql-session-factory-bean.js';

/** In XML, `typeAliases` is a list of class names. */
export class XmlSqlSessionFactoryBean extends SqlSessionFactoryBean {
  static readonly classProperties: readonly string[] = ['typeAliases'];
}
