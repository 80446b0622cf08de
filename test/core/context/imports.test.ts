import assert from 'node:assert/strict';
import { test } from 'uvu';
import { Configuration, DeferredImportSelector, Import, Profile } from '@vernal/core';
import { startContext } from '../../support/contexts.js';
import { assertFails } from '../../support/failures.js';

class A {}
class B {}
class Selector {
  async selectImports() {
    return [A];
  }
}
class Deferred extends DeferredImportSelector {
  selectImports(_, { registry }) {
    return registry.containsBeanDefinition('a') ? [B] : [];
  }
}
class Registrar {
  registerBeanDefinitions(importing, registry) {
    registry.registerBeanDefinition('importer', { supplier: () => importing.name });
  }
}

test('selectors and registrars import, and deferred selectors come last', async () => {
  @Configuration()
  @Import(Deferred, Selector, Registrar)
  class Config {}
  const context = await startContext([Config]);
  assert.deepEqual(context.getBeanDefinitionNames(), ['config', 'a', 'importer', 'b']);
  assert.equal(context.getBean('importer'), 'Config');
});

test('a skipped configuration imports nothing', async () => {
  @Configuration()
  @Profile('prod')
  @Import(B, Deferred, Selector, Registrar)
  class Skipped {}
  @Configuration()
  @Import(Skipped, A)
  class Config {}
  assert.deepEqual((await startContext([Config])).getBeanDefinitionNames(), ['config', 'a']);
});

test('the imports of a base class apply, each once', async () => {
  @Import(A, B)
  class Base {}
  @Configuration()
  @Import(A)
  class Config extends Base {}
  assert.deepEqual((await startContext([Config])).getBeanDefinitionNames(), ['config', 'a', 'b']);
});

test('an undefined import is explained', async () => {
  @Configuration()
  @Import(undefined)
  class Config {}
  await assertFails(() => startContext([Config]), 'VERNAL_BAD_IMPORT', 'Config', 'import cycle');
});

test('a base class that two configurations share runs its registrar once', async () => {
  @Import(Registrar)
  class Base {}
  @Configuration()
  class One extends Base {}
  @Configuration()
  class Two extends Base {}
  assert.equal((await startContext([One, Two])).getBean('importer'), 'Base');
});

test('a selector that selects itself is refused', async () => {
  class Loop extends DeferredImportSelector {
    selectImports() {
      return [Loop];
    }
  }
  @Configuration()
  @Import(Loop)
  class Config {}
  await assertFails(() => startContext([Config]), 'VERNAL_BAD_IMPORT', 'Loop -> Loop');
});

test.run();
