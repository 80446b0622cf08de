import { fileURLToPath } from 'node:url';
import { SpringBootApplication } from '@vernal/autoconfigure';
import { type ApplicationContext, type Class, Import, SpringApplication } from '@vernal/core';
// So that the compiler copies it to where the application looks for its starters.
import './package.json' with { type: 'json' };

const MAPPER_FILE = fileURLToPath(new URL('../../src/books/book-mapper.xml', import.meta.url));

/** An application with the mapper of this folder, on default settings. Without a URL, its database is an empty one. */
export function runBooks(url: string, ...controllers: Class[]): Promise<ApplicationContext> {
  @SpringBootApplication()
  @Import(...controllers)
  class BooksApplication {}

  return new SpringApplication(BooksApplication, {
    defaultProperties: {
      'spring.datasource.url': url || 'jdbc:sqlite::memory:',
      'mybatis.mapper-locations': `file:${MAPPER_FILE}`,
      'spring.main.banner-mode': 'off',
      'logging.level.root': 'warn',
      'server.address': '127.0.0.1',
      'server.port': '0',
    },
  }).run([]);
}
