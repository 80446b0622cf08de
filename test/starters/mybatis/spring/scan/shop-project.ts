import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { SpringApplication } from '@vernal/core';
import { createProject } from '../../../../support/projects.js';

const IMPORTS = `import { Autowired, Bean, defineAnnotation, ImportResource, Primary, Repository, Service } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  import { DataSource, JdbcTemplate, Transactional } from '@vernal/starter-jdbc';
  import { affected, many, one, Insert, Mapper, MapperFactoryBean, MapperScan, MapperScannerConfigurer, Select,
    SqlSessionDaoSupport, SqlSessionFactory, SqlSessionFactoryBean, SqlSessionTemplate } from '@vernal/starter-mybatis';`;

/** A mapper file whose statement `word` selects a text. */
export const wordXml = (namespace, word) =>
  `<mapper namespace="${namespace}"><select id="word">select '${word}'</select></mapper>`;

/** A mapper class with the method `word`. */
export const wordMapper = (name, decorators = '', base = '') =>
  `${decorators} export class ${name} ${base && `extends ${base}`} { word() { return one(String); } }`;

/** A project whose modules all import the usual names, and whose applications run in this process. */
export async function shopProject(files) {
  const withImports = Object.entries(files).map(([name, text]) => [name, name.endsWith('.ts') ? IMPORTS + text : text]);
  const root = await createProject(Object.fromEntries(withImports), {
    dependencies: ['@vernal/starter-jdbc', '@vernal/starter-mybatis'],
  });
  const load = (module) => import(pathToFileURL(path.join(root, 'dist', `${module}.js`)).href);
  /** Runs the class `App` of a module for the length of `use`. */
  const run = async (module, use = (_context) => {}, args = []) => {
    const context = await new SpringApplication((await load(module)).App).run(args);
    try {
      return await use(context);
    } finally {
      await context.close();
    }
  };
  return { root, load, run };
}

export const mapperNames = (context) =>
  context
    .getBeanDefinitionNames()
    .filter((name) => context.getBeanDefinition(name).properties?.mapperInterface)
    .sort();
