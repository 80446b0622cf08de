import assert from 'node:assert/strict';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { Bean, Configuration, ImportResource, Primary, Qualifier, Service } from '@vernal/core';
import { PlatformTransactionManager, Transactional } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

/** Answers with its label, so that a call shows which manager it got. */
class Labelled extends PlatformTransactionManager {
  constructor(readonly label: string) {
    super();
  }
  execute = async () => this.label;
}

@Configuration()
class Managers {
  @Bean() @Primary() main(): Labelled {
    return new Labelled('main');
  }
  @Bean() @Qualifier('reports') first(): Labelled {
    return new Labelled('first');
  }
  @Bean() @Qualifier('first') @Qualifier('shared') second(): Labelled {
    return new Labelled('second');
  }
  @Bean() @Qualifier('shared') third(): Labelled {
    return new Labelled('third');
  }
}

async function managerFor(value, { configurations = [Managers], root = undefined } = {}) {
  // Its bean name is a qualifier of a manager too.
  @Service()
  class Reports {
    @Transactional(value) async work() {}
  }
  const runner = new ApplicationContextRunner({
    configurations: [...configurations, Reports],
    root,
    applicationFiles: root !== undefined,
  });
  return runner.run((context) => context.getBean(Reports).work());
}

test('a qualifier chooses the manager, though another kind of bean has that name', async () => {
  assert.equal(await managerFor('reports'), 'first');
  assert.equal(await managerFor({ transactionManager: 'reports' }), 'first');
  assert.equal(await managerFor(undefined), 'main');
});

test("a manager's name wins over another's qualifier", async () => {
  assert.equal(await managerFor('first'), 'first');
});

test('a qualifier of no manager, or of several, stops the start', async () => {
  await assertFails(() => managerFor('audit'), 'VERNAL_NO_TRANSACTION_MANAGER', "named or qualified 'audit'");
  await assertFails(() => managerFor('shared'), 'VERNAL_AMBIGUOUS_BEAN', 'second', 'third');
});

test('a qualifier may come from XML', async () => {
  const root = tempFolder({
    'package.json': '{}',
    'resources/beans.xml': `<beans><bean id="fromXml" factory-bean="factory" factory-method="make">
      <qualifier value="audit"/></bean></beans>`,
  });
  @Configuration()
  @ImportResource('classpath:beans.xml')
  class Factory {
    // A decorator makes the compiler record the return type.
    @Qualifier('unused') make(): Labelled {
      return new Labelled('xml');
    }
  }
  assert.equal(await managerFor('audit', { configurations: [Managers, Factory], root }), 'xml');
});

test.run();
