import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { mapperNames, shopProject, wordMapper, wordXml } from './shop-project.js';

const app = (decorators, body = '', before = '') =>
  `${before} ${decorators} @SpringBootApplication() export class App { ${body} }`;
const annotated = (name, decorators = '', base = '') =>
  `${decorators} export class ${name} ${base} { @Select("select '${name}'") word() { return one(String); } }`;
const MARKS = "import { Dao, Marker } from '../marked/marks.js';";
const AUTO = annotated('AutoMapper', '@Mapper()');
const SECOND = `
  @Bean() @Primary() first(dataSource: DataSource): SqlSessionFactoryBean {
    return new SqlSessionFactoryBean({ dataSource, mapperLocations: 'classpath:first.xml' }); }
  @Bean() second(dataSource: DataSource): SqlSessionFactoryBean {
    return new SqlSessionFactoryBean({ dataSource, mapperLocations: 'classpath:second.xml' }); }`;

const { run, load } = await shopProject({
  'src/plain/all.ts': `${wordMapper('PlainMapper')} ${annotated('SqlMapper')} ${annotated('TaggedMapper', '@Mapper()')}
    const cursor = () => 1;
    export class Entity { id = 0; save() { throw new Error('run'); } at() { return cursor(); } }
    export class Empty {}
    export abstract class BaseMapper { @Select("select 'base'") word() { return one(String); } }
    export class ChildMapper extends BaseMapper {}`,
  'src/plain/PlainMapper.xml': wordXml('shop.PlainMapper', 'plain'),
  'src/marked/marks.ts': "export const Dao = defineAnnotation('Dao'); export abstract class Marker {}",
  'src/marked/all.ts': `import { Dao, Marker } from './marks.js'; ${annotated('ByDao', '@Dao()')}
    ${annotated('ByMarker', '', 'extends Marker')} ${annotated('Neither', '@Mapper()')}`,
  'src/xml/all.ts': [
    wordMapper('Compiled', '@Mapper()'),
    wordMapper('Source', '@Mapper()'),
    wordMapper('SamePath', '@Mapper()'),
    wordMapper('Named', "@Mapper('org.shop.Other')"),
    wordMapper('Unnamed', '@Mapper()'),
    wordMapper('Twice', '@Mapper()'),
  ].join('\n'),
  'dist/xml/Compiled.xml': wordXml('a.Compiled', 'compiled'),
  'src/xml/Compiled.xml': wordXml('a.Compiled', 'second copy'),
  'src/xml/Source.xml': `<mapper namespace="a.Source"><select id="word"><include refid="org.shop.Other.it"/></select></mapper>`,
  'resources/xml/SamePath.xml': wordXml('a.SamePath', 'same path'),
  'resources/org/shop/Other.xml': `<mapper namespace="org.shop.Other"><sql id="it">select 'source'</sql><select id="word">select 'named'</select></mapper>`,
  'resources/org/shop/Unnamed.xml': wordXml('org.shop.Unnamed', 'unnamed'),
  'src/xml/Twice.xml': wordXml('a.Twice', 'beside'),
  'resources/mapper/Twice.xml': wordXml('a.Twice', 'located'),
  'src/one/one.ts': wordMapper('OneMapper', "@Mapper('w')"),
  'src/two/two.ts': wordMapper('TwoMapper', "@Mapper('w')"),
  'resources/first.xml': wordXml('w', 'first'),
  'resources/second.xml': wordXml('w', 'second'),
  'src/bad/a.ts': wordMapper('BadMapper'),
  'src/worst/a.ts': wordMapper('WorseMapper'),
  'src/worse/a.ts': wordMapper('WorseMapper', '@Mapper()'),
  'src/worse/WorseMapper.xml': wordXml('a.Wurst', ''),

  'src/a/app.ts': app("@MapperScan('${folder:plain}')", '', AUTO),
  'src/b/app.ts': app(
    '@MapperScan({ basePackageClasses: [Neither], annotationClass: Dao, markerInterface: Marker })',
    '',
    `${MARKS} import { Neither } from '../marked/all.js';`,
  ),
  'src/c/app.ts': app(
    `@MapperScan({ basePackages: 'marked', annotationClass: Mapper, nameGenerator: (type) => 'my' + type.name, factoryBean: Loud })
     @MapperScan({ basePackages: 'marked', markerInterface: Marker, nameGenerator: Upper })`,
    '',
    `${MARKS} class Upper { generateBeanName(type) { return type.name.toUpperCase(); } }
     class Loud extends MapperFactoryBean { getObject() { return Object.assign(super.getObject(), { loud: true }); } }`,
  ),
  'src/d/app.ts': app("@MapperScan('xml')"),
  'src/e/app.ts': app(
    "@MapperScan({ basePackages: 'one', sqlSessionTemplateRef: 'sqlSessionTemplate' }) @MapperScan({ basePackages: 'two', sqlSessionFactoryRef: '${ref:second}' })",
    SECOND,
  ),
  'src/f/app.ts': app(
    "@MapperScan({ basePackages: 'bad', lazyInitialization: '${lazy}' }) @MapperScan({ basePackages: 'worse', lazyInitialization: '${lazy}' })",
  ),
  'src/g/app.ts': app(
    '',
    "@Bean() static scan(): MapperScannerConfigurer { return new MapperScannerConfigurer({ basePackage: '${p:marked}', annotationClass: Mapper }); }",
    AUTO,
  ),
  'src/h/app.ts': app(
    '',
    ['Source', 'Named']
      .map(
        (name) => `@Bean({ objectType: ${name} }) the${name}(sqlSessionFactory: SqlSessionFactory): MapperFactoryBean {
      return new MapperFactoryBean({ mapperInterface: ${name}, sqlSessionFactory }); }`,
      )
      .join('\n'),
    `import { Source, Named } from '../xml/all.js'; ${AUTO}`,
  ),
  'src/i/app.ts': app('', '', AUTO),
  'src/j/app.ts': app(
    '@MapperScan({ annotationClass: Repository })',
    '',
    `${annotated('RepoMapper', '@Repository()')} @Repository() export class Store { get() { return 1; } }`,
  ),
  'src/k/app.ts': `${annotated('RepoMapper', '@Repository()')} @SpringBootApplication() @MapperScan() export class App {}`,
  'src/l/app.ts': app(
    "@MapperScan({ basePackages: 'bad', sqlSessionFactoryRef: 'first' }) @MapperScan({ basePackages: 'worst', sqlSessionFactoryRef: 'second' })",
    SECOND,
  ),
});

const words = (context, names = mapperNames(context)) => Promise.all(names.map((name) => context.getBean(name).word()));

test('with no filter, a scan takes the real mappers and no entity, and turns the automatic scan off', () =>
  run('a/app', async (context) => {
    assert.deepEqual(mapperNames(context), ['childMapper', 'plainMapper', 'sqlMapper', 'taggedMapper']);
    assert.deepEqual(await words(context), ['base', 'plain', 'SqlMapper', 'TaggedMapper']);
    assert.equal(context.getBean((await load('plain/all')).PlainMapper), context.getBean('plainMapper'));
  }));

test('a scan that finds nothing warns', async () => {
  for (const folder of ['nowhere', '']) {
    const lines = captureLogs();
    await run('a/app', (context) => assert.deepEqual(mapperNames(context), []), [`--folder=${folder}`]);
    assertIncludes(lines.join('\n'), 'No MyBatis mapper was found', folder, '@MapperScan on App');
  }
});

test('annotationClass and markerInterface are a union', () =>
  run('b/app', async (context) => assert.deepEqual(await words(context), ['ByDao', 'ByMarker'])));

test('each of several scans has its own names and factory bean', () =>
  run('c/app', (context) => {
    assert.deepEqual(mapperNames(context), ['BYMARKER', 'myNeither']);
    assert.deepEqual([context.getBean('BYMARKER').loud, context.getBean('myNeither').loud], [undefined, true]);
  }));

test('XML is found beside the class, beside its source and on the classpath, and read once', () =>
  run('d/app', async (context) =>
    assert.deepEqual(await words(context), ['compiled', 'named', 'same path', 'source', 'located', 'unnamed']),
  ));

test('a scan can name its template or factory', async () => {
  await run('e/app', async (context) => assert.deepEqual(await words(context), ['first', 'second']));
  await assertFails(() => run('e/app', undefined, ['--ref=secnod']), 'VERNAL_NO_SUCH_BEAN', 'secnod');
});

test('the broken mappers of all scans are in one report, on one factory or several', async () => {
  for (const module of ['f/app', 'l/app'])
    await assertFails(
      () => run(module, undefined, ['--lazy=false']),
      'VERNAL_BROKEN_MAPPERS',
      'BadMapper.word',
      'WorseMapper.word',
    );
  await assertFails(() => run('f/app', undefined, ['--lazy=false']), 'VERNAL_BROKEN_MAPPERS', "'a.Wurst'");
});

test('a lazy mapper is checked when it is first needed', async () => {
  await run('f/app', (context) => assert.rejects(async () => context.getBeanAsync('badMapper'), /BadMapper\.word/), [
    '--lazy=true',
  ]);
  await assertFails(() => run('f/app', undefined, ['--lazy=maybe']), 'VERNAL_BAD_MAPPER_SCAN', 'lazyInitialization');
});

test('@Mapper classes are scanned only without a configurer or a factory bean', async () => {
  await run('i/app', async (context) => assert.deepEqual(await words(context), ['AutoMapper']));
  await run('g/app', async (context) => assert.deepEqual(await words(context), ['Neither']));
  await run('h/app', async (context) => {
    assert.equal(context.containsBean('autoMapper'), false);
    assert.deepEqual(await words(context, ['theSource', 'theNamed']), ['source', 'named']);
  });
});

test('a mapper may be a @Repository', async () => {
  for (const module of ['j/app', 'k/app'])
    await run(module, async (context) => assert.deepEqual(await words(context), ['RepoMapper']));
});

test.run();
