import type { SqlSessionFactory } from '../engine/session/sql-session-factory.js';
import { missingProperty } from './missing-property.js';
import { SqlSessionTemplate } from './sql-session-template.js';

/**
 * A base for a DAO that runs statements by id. It needs a factory or a template, and the template wins.
 *
 * @example
 * @Repository()
 * class BookDao extends SqlSessionDaoSupport {
 *   constructor(template: SqlSessionTemplate) {
 *     super();
 *     this.setSqlSessionTemplate(template);
 *   }
 *   titles() { return this.getSqlSession().selectList<string>('books.titles'); }
 * }
 */
export abstract class SqlSessionDaoSupport {
  #given: SqlSessionTemplate | undefined;
  #ofFactory: SqlSessionTemplate | undefined;

  setSqlSessionFactory(factory: SqlSessionFactory): void {
    this.#ofFactory = new SqlSessionTemplate(factory);
  }

  setSqlSessionTemplate(template: SqlSessionTemplate): void {
    this.#given = template;
  }

  getSqlSessionFactory(): SqlSessionFactory {
    return this.getSqlSession().sqlSessionFactory;
  }

  /** It follows the caller's transaction, and is not to be committed or closed. */
  getSqlSession(): SqlSessionTemplate {
    return (
      this.#given ??
      this.#ofFactory ??
      missingProperty(this.constructor.name, 'sqlSessionFactory or sqlSessionTemplate')
    );
  }

  afterPropertiesSet(): void {
    this.getSqlSession();
  }
}
