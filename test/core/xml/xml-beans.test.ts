import assert from 'node:assert/strict';
import {
  ApplicationContext,
  ClassPathXmlApplicationContext,
  Environment,
  ImportResource,
  MapPropertySource,
} from '@vernal/core';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { writeFiles } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { createProject } from '../../support/projects.js';

const root = await createProject(
  {
    'src/a.ts': `import { Autowired, Component, Lazy, Qualifier } from '@vernal/core';
      export class Box { a; b; size = 0; calls = []; open() { this.calls.push('open'); } shut() { this.calls.push('shut'); }
        static of() { return new Box(); } static other() { return new Pair(); } make(x) { return new Pair(x); } }
      export class Picky { @Autowired() @Qualifier('best') box: Box; }
      export class Wired { @Lazy(false) setThing(thing: Box) { this.got = thing; } }
      export const isTwo = (type) => type.name === 'Two';
      export class Pair { constructor(public left = undefined, public right = undefined) {} }
      @Component() export class Typed { @Autowired() field: Box; constructor(public n: number, public box: Box) {}
        @Lazy() pair(): Pair { return new Pair(); } }`,
    'src/shop/parts/b.ts': `import { Component, Service } from '@vernal/core';
      @Component() export class One { size = 0; } @Service() export class Two {} export class Plain {}`,
    'node_modules/acme-starter/package.json': '{"name":"acme-starter","type":"module","main":"x.js"}',
    'node_modules/acme-starter/META-INF/spring.factories': '',
    'node_modules/acme-starter/META-INF/spring.classes': 'org.acme.Pool=./x.js#Pool\norg.acme.Unused=./absent.js#X',
    'node_modules/acme-starter/x.js': 'export class Pool {}',
    'resources/a.properties': 'n=7\nwho=first\ncls=./dist/a.js#Box\ndir=sub',
    'resources/local.js': 'export class Local {}',
    'resources/latin.properties': Buffer.from('word=\xa4', 'latin1'),
    'resources/b.properties': 'who=second',
  },
  { dependencies: ['acme-starter'] },
);
const { Box, Pair } = await import(`${root}/dist/a.js`);
const BOX = 'class="./dist/a.js#Box"';
const PAIR = 'class="./dist/a.js#Pair"';
const NS = 'http://www.springframework.org/schema';
const beans = (body, attributes = '') =>
  `<beans xmlns="${NS}/beans" xmlns:q="${NS}/p" xmlns:c="${NS}/c" xmlns:ctx="${NS}/context" xmlns:tx="${NS}/tx" ${attributes}>\n${body}</beans>`;
const options = (properties = {}) => ({
  root,
  environment: new Environment([new MapPropertySource('test', properties)]),
});
function start(body, attributes = '', properties = {}) {
  writeFiles(root, { 'resources/beans.xml': beans(body, attributes) });
  return new ClassPathXmlApplicationContext('beans.xml', options(properties)).refresh();
}

test('names, scopes, callbacks and shortcuts', async () => {
  const context = await start(`<description>Boxes</description><ctx:annotation-config/>
    <bean id="x" name="y, z" ${BOX} q:size="3" q:a-ref="w" init-method="open" destroy-method="shut" primary="true" depends-on="w"/>
    <bean id="p" ${PAIR} c:right="r" c:_0="l"/><alias name="p" alias="w"/><bean ${BOX} scope="prototype"/>`);
  const box = context.getBean(Box);
  assert.equal(context.getBean('z'), box);
  assert.deepEqual([box.size, box.a], [3, new Pair('l', 'r')]);
  assert.notEqual(context.getBean('Box#0'), context.getBean('Box#0'));
  await context.close();
  assert.deepEqual(box.calls, ['open', 'shut']);
});

test('values and collections', async () => {
  const context = await start(`<bean id="x" ${BOX}><property name="a"><list value-type="int">
    <value>1</value><null/><idref bean="p"/><ref bean="p"/><bean ${PAIR} c:left="in"/>
    <array><value type="boolean">true</value></array><set><value>s</value><value>s</value></set>
    <map key-type="long"><entry key="1" value="v"/><entry value-ref="p"><key><value>2</value></key></entry></map>
    <props><prop key="k"> v </prop></props></list></property></bean><bean id="p" ${PAIR}/>`);
  const map = new Map().set(1, 'v').set(2, new Pair());
  assert.deepEqual(context.getBean('x').a, [
    1,
    null,
    'p',
    new Pair(),
    new Pair('in'),
    [true],
    new Set('s'),
    map,
    { k: 'v' },
  ]);
});

test('a child merges collections and continues the arguments', async () => {
  const list = (text, merge) =>
    `<property name="right"><list merge="${merge}"><value>${text}</value></list></property>`;
  const context = await start(`<bean id="c" parent="t">${list('b', true)}</bean>
    <bean id="t" abstract="true" ${PAIR}><constructor-arg value="l"/>${list('a', false)}</bean>
    <bean id="u" abstract="true" ${PAIR} c:_0="l"/><bean id="d" parent="u"><constructor-arg value="r"/></bean>`);
  assert.deepEqual(context.getBean('c'), new Pair('l', ['a', 'b']));
  assert.deepEqual(context.getBean('d'), new Pair('l', 'r'));
});

test('a decorated class takes arguments by type and keeps its injections', async () => {
  const context =
    await start(`<bean id="t" class="./dist/a.js#Typed"><constructor-arg ref="x"/><constructor-arg value="4"/></bean>
    <bean id="x" ${BOX}/><bean ${BOX} autowire-candidate="false"/><bean id="p" factory-bean="t" factory-method="pair" lazy-init="true"/>`);
  const { n, box, field } = context.getBean('t');
  assert.ok(n === 4 && box === context.getBean('x') && field === box);
  assert.ok(context.getBean(Pair) instanceof Pair);
});

test('a factory has its own class as its type only if it constructs that', async () => {
  const context =
    await start(`<bean id="x" ${BOX} factory-method="of"/><bean id="o" ${BOX} factory-method="other" lazy-init="true"/>
    <bean factory-bean="x" factory-method="make" c:x="made"><meta key="type" value="./dist/a.js#Pair"/></bean>`);
  assert.equal(context.getBean(Box), context.getBean('x'));
  assert.equal(context.getBean(Pair).left, 'made');
});

test('defaults and profiles', async () => {
  const context = await start(
    `<bean id="a" ${PAIR}/><beans profile="dev qa"><bean id="x" ${BOX}/></beans><beans profile="!qa"><bean id="x" class="no.Such"/></beans>`,
    'default-init-method="open" default-autowire="byName"',
    { 'spring.profiles.active': 'qa' },
  );
  assert.deepEqual([context.getBean('x').calls, context.getBean('x').a], [['open'], new Pair()]);
});

test('placeholders may be declared after their use, in either form', async () => {
  writeFiles(root, { 'resources/sub/more.xml': beans(`<bean id="second" ${PAIR}/>`) });
  for (const configurer of [
    '<ctx:property-placeholder location="classpath:a.properties, b.properties"/>',
    `<bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer"><property name="locations">
      <list><value>a.properties</value><value>b.properties</value></list></property></bean>`,
  ]) {
    const context = await start(
      '<import resource="${dir}/more.xml"/><bean id="x" class="${cls}" q:size="${n}" q:a-ref="${who}"/>' + configurer,
    );
    assert.deepEqual([context.getBean('x').size, context.getBean('x').a], [7, new Pair()]);
  }
});

test('a scan has filters, and XML may redefine what it finds', async () => {
  const context =
    await start(`<ctx:component-scan base-package="shop.parts"><ctx:include-filter type="regex" expression=".*Plain"/>
    <ctx:exclude-filter type="annotation" expression="org.springframework.stereotype.Service"/></ctx:component-scan>
    <bean id="one" class="./dist/shop/parts/b.js#One" q:size="2"/>`);
  assert.deepEqual(
    [context.getBean('one').size, context.containsBean('two'), context.containsBean('plain')],
    [2, false, true],
  );
});

test("@ImportResource reads a starter's Java names, and tx attributes are warned about", async () => {
  const logs = captureLogs();
  const body =
    '<tx:annotation-driven mode="proxy"/><bean id="j" class="org.acme.Pool"/><bean id="k" class="acme-starter#Pool"/>';
  writeFiles(root, { 'resources/java/one.xml': beans(body) });
  @ImportResource('classpath:java/*.xml')
  class Main {}
  const context = await new ApplicationContext(options()).register(Main).refresh();
  assert.equal(context.getBean('j').constructor, context.getBean('k').constructor);
  assertIncludes(logs.join(), 'java/one.xml:2: mode');
});

test('qualifiers, autowiring by type, and a module beside the file', async () => {
  const context = await start(
    `<bean id="x" ${BOX}><qualifier value="best"/></bean><bean id="y" ${BOX} primary="true"/><bean id="l" class="./local.js#Local"/>
    <bean id="p" class="./dist/a.js#Picky"/><bean id="w" class="./dist/a.js#Wired" autowire="byType"/>`,
  );
  assert.equal(context.getBean('p').box, context.getBean('x'));
  assert.equal(context.getBean('w').got, context.getBean('y'));
  assert.equal(context.getBean('l').constructor.name, 'Local');
});

test('the other defaults', async () => {
  const props = (key) => `<property name="a"><props><prop key="${key}">v</prop></props></property>`;
  const context = await start(
    `<bean id="base" ${BOX}>${props('k')}</bean><bean id="mainBox" parent="base">${props('l')}</bean>
    <bean id="broken" ${BOX} q:a-ref="absent"/><bean id="w" class="./dist/a.js#Wired" autowire="byType"/>`,
    'default-merge="true" default-lazy-init="true" default-destroy-method="shut" default-autowire-candidates="main*"',
  );
  const box = context.getBean('w').got;
  await context.close();
  assert.deepEqual([box.a, box.calls], [{ k: 'v', l: 'v' }, ['shut']]);
});

test('assignable and custom filters', async () => {
  const context = await start(`<ctx:component-scan base-package="./dist/shop" use-default-filters="false">
    <ctx:include-filter type="assignable" expression="./dist/shop/parts/b.js#Plain"/>
    <ctx:include-filter type="custom" expression="./dist/a.js#isTwo"/></ctx:component-scan>`);
  assert.deepEqual(
    ['one', 'two', 'plain'].map((name) => context.containsBean(name)),
    [false, true, true],
  );
});

test('the environment wins over property files, unless they override it', async () => {
  const { environment } = await start(
    `<ctx:property-placeholder location="latin.properties,no.properties,a.properties" file-encoding="ISO-8859-15" ignore-resource-not-found="true"/>
    <bean class="org.springframework.context.support.PropertySourcesPlaceholderConfigurer" q:localOverride="true">
      <property name="properties"><props><prop key="who">inline</prop></props></property></bean>`,
    '',
    { n: '1', who: 'environment' },
  );
  assert.deepEqual(
    ['n', 'who', 'word'].map((key) => environment.getProperty(key)),
    ['1', 'inline', '€'],
  );
});

test("a reference to the parent context's bean", async () => {
  const parent = await start(`<bean id="up" ${PAIR}/>`);
  writeFiles(root, {
    'resources/child.xml': beans(`<bean id="x" ${BOX}><property name="a"><ref parent="up"/></property></bean>`),
  });
  const context = await new ClassPathXmlApplicationContext(['child.xml'], { root, parent }).refresh();
  assert.equal(context.getBean('x').a, parent.getBean('up'));
});

const CONFIGURER = 'class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer"';
const scanWith = (filter) =>
  `<ctx:component-scan base-package="shop"><ctx:include-filter ${filter}/></ctx:component-scan>`;
for (const [body, expected, code = 'VERNAL_BAD_BEAN_XML'] of [
  ['<been/>', "Did you mean 'bean'"],
  ['<bean clas="x"/>', "Did you mean 'class'"],
  ['<aop:config/>', 'not declared'],
  ['<bean id="x"/>', 'no class'],
  ['<alias name="x"/>', 'attribute alias'],
  ['<bean>text</bean>', 'cannot hold text'],
  ['<bean factory-bean="x"/>', 'needs a factory-method'],
  [`<bean ${BOX} lazy-init="ture"/>`, "Did you mean 'true'"],
  [`<bean ${BOX}><property name="a" value="1" ref="b"/></bean>`, 'exactly one'],
  [`<bean ${BOX} q:a="1"><property name="a" value="1"/></bean>`, 'set twice'],
  [`<bean ${PAIR} c:_0="1" c:left="2"/>`, 'given twice'],
  [`<bean ${PAIR}><constructor-arg index="-1" value="1"/></bean>`, 'not a position'],
  [`<bean ${BOX}><property name="a"><idref bean="no"/></property></bean>`, "named 'no'"],
  ['<import resource="beans.xml"/>', 'beans.xml -> beans.xml'],
  [`<bean ${CONFIGURER} q:locaton="x"/>`, "Did you mean 'location'"],
  [`<bean ${CONFIGURER} q:properties-ref="x"/>`, 'before any bean exists'],
  [scanWith('type="aspectj" expression="x"'), 'aspectj'],
  [scanWith('type="regex" expression="("'), 'not a regular expression'],
  [scanWith('type="annotation" expression="./dist/a.js#Box"'), 'not a decorator'],
  ['<bean class="./dist/a.js#isTwo"/>', 'not a class'],
  [`<bean ${BOX}><meta key="typ" value="x"/></bean>`, "Did you mean 'type'"],
  [`<bean ${BOX}><property name="a"><ref/></property></bean>`, 'needs one name'],
  [`<bean id="x" ${BOX}><property name="a"><ref parent="x"/></property></bean>`, 'hides'],
  [
    `<bean id="t" ${BOX} q:a="1"/><bean parent="t"><property name="a"><set merge="true"/></property></bean>`,
    'cannot merge',
  ],
  [`<bean ${BOX} q:a-ref="absent"/>`, 'absent', 'VERNAL_NO_SUCH_BEAN'],
  ['<import resource="no.xml"/>', 'no.xml', 'VERNAL_NO_SUCH_RESOURCE'],
  ['<ctx:property-placeholder location="no.properties"/>', 'no.properties', 'VERNAL_NO_SUCH_RESOURCE'],
  ['<bean class="./no.js#X"/>', /Tried: .*resources.no\.js/, 'VERNAL_CANNOT_IMPORT'],
  ['<bean class="org.acme.Pol"/>', /'org.acme.Pool'[^]*module.js#Export/, 'VERNAL_UNMAPPED_CLASS'],
]) {
  test(`refuses ${body}`, () => assertFails(() => start(body), code, 'beans.xml:2', expected));
}

test.run();
