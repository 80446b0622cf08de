import assert from 'node:assert/strict';
import path from 'node:path';
import {
  AutoConfiguration,
  AutoConfigureAfter,
  AutoConfigureOrder,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
} from '@vernal/autoconfigure';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { Bean, Component, FactoryBean, Lazy } from '@vernal/core';
import fc from 'fast-check';
import { test } from 'uvu';
import { assertIncludes } from '../support/failures.js';
import { createProject, runProject } from '../support/projects.js';

test('a condition knows a FactoryBean’s product without creating the factory', async () => {
  class Thing {}
  @Component()
  @Lazy()
  class ThingFactory extends FactoryBean {
    constructor() {
      super();
      throw new Error('created');
    }
    getObjectType() {
      return Thing;
    }
  }
  @AutoConfiguration()
  class Auto {
    @Bean()
    @ConditionalOnMissingBean()
    fallback(): Thing {
      return new Thing();
    }
  }
  await new ApplicationContextRunner({ autoConfigurations: [Auto], configurations: [ThingFactory] }).run((context) =>
    assert.deepEqual(context.getBeanNamesForType(Thing), ['thingFactory']),
  );
});

test('in any graph, the order honours every edge, through skipped classes too, whatever the order of discovery', async () => {
  const node = fc.record({
    order: fc.integer({ min: -1, max: 1 }),
    after: fc.nat(),
    skipped: fc.boolean(),
    shuffle: fc.nat(),
  });
  const property = fc.asyncProperty(fc.array(node, { minLength: 2, maxLength: 8 }), async (nodes) => {
    const classes = nodes.map((_, index) => Object.defineProperty(class {}, 'name', { value: `Auto${9 - index}` }));
    nodes.forEach(({ order, after, skipped }, index) => {
      for (const decorator of [AutoConfiguration(), AutoConfigureOrder(order)]) decorator(classes[index]);
      if (index > 0) AutoConfigureAfter(classes[after % index].name)(classes[index]);
      if (skipped) ConditionalOnProperty('unset')(classes[index]);
    });
    const applied = (autoConfigurations) =>
      new ApplicationContextRunner({ autoConfigurations }).run((context) =>
        context.getBeanDefinitionNames().filter((name) => /^auto\d/.test(name)),
      );
    const order = await applied(classes);
    assert.deepEqual(
      await applied(classes.toSorted((a, b) => nodes[classes.indexOf(a)].shuffle - nodes[classes.indexOf(b)].shuffle)),
      order,
    );
    const place = (index) => order.indexOf(`auto${9 - index}`);
    nodes.forEach(({ skipped }, index) => {
      assert.equal(place(index) < 0, skipped);
      for (let earlier = index; !skipped && earlier > 0;) {
        earlier = nodes[earlier].after % earlier;
        assert.ok(place(earlier) < place(index));
      }
    });
  });
  await fc.assert(property, { seed: 4, numRuns: 60 });
});

const main = (imports, options) => `
  import { Service, SpringApplication } from '@vernal/core';
  import { AutoConfigurationPackages, SpringBootApplication } from '@vernal/autoconfigure';
  ${imports}
  @SpringBootApplication(${options}) class App {}
  console.log(JSON.stringify((await SpringApplication.run(App)).getBean(AutoConfigurationPackages).folders));`;

test('AutoConfigurationPackages gives the main class’s folder', async () => {
  const project = await createProject({ 'src/main.ts': main('', '') });
  assertIncludes((await runProject(project)).output, JSON.stringify([path.join(project, 'dist')]));
});

test('a missing mapper is traced to the data source that was excluded by class', async () => {
  const source = main(
    `import { DataSourceAutoConfiguration } from '@vernal/starter-jdbc';
     import { Mapper } from '@vernal/starter-mybatis';
     @Mapper() class BookMapper {}
     @Service() class Books { constructor(mapper: BookMapper) {} }`,
    '{ exclude: [DataSourceAutoConfiguration] }',
  );
  const project = await createProject(
    { 'src/main.ts': source },
    { dependencies: ['@vernal/starter-mybatis', '@vernal/starter-jdbc'] },
  );
  assertIncludes(
    (await runProject(project)).output,
    'MybatisAutoConfiguration would provide one, but there is no DataSource bean',
    'DataSourceAutoConfiguration is excluded by the exclude option',
  );
});

test.run();
