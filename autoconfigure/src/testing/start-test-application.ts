import {
  type ApplicationContext,
  ApplicationEnvironmentPreparedEvent,
  ApplicationPreparedEvent,
  type Class,
  Import,
  MapPropertySource,
  SpringApplication,
} from '@vernal/core';
import { type BeanReplacement, BeanReplacer } from './bean-replacer.js';
import { checkTestOptions } from './check-options.js';
import { isEntryModule, refuseSelfStarting } from './entry-modules.js';
import { flattenProperties, loadingArguments, type TestProperties } from './test-properties.js';

export interface TestApplicationOptions {
  readonly replace?: readonly BeanReplacement[];
  /** Above every other source. */
  readonly properties?: TestProperties;
  /** In place of `spring.profiles.active`. */
  readonly profiles?: readonly string[];
  /** Components and configurations to add to the application's. */
  readonly configurations?: readonly Class[];
  /** Default: none. */
  readonly args?: readonly string[];
  /** Stands in for `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Stands in for `process.cwd()`. */
  readonly cwd?: string;
  /** Loads scanned files. Under vitest: `(file) => import(file)`. */
  readonly importModule?: (file: string) => Promise<object>;
}

const OPTIONS = ['replace', 'properties', 'profiles', 'configurations', 'args', 'env', 'cwd', 'importModule'];
const QUIET = { 'spring.main': { 'banner-mode': 'off', 'register-shutdown-hook': false, 'log-startup-info': false } };

/**
 * Starts a whole application for a test, which then has to close it.
 *
 * @example
 * const context = await startTestApplication(ShopApplication, { replace: [{ type: Mailer, instance: fakeMailer }] });
 */
export async function startTestApplication(
  main: Class,
  options: TestApplicationOptions = {},
): Promise<ApplicationContext> {
  checkTestOptions('startTestApplication', options, OPTIONS);
  refuseSelfStarting(main);
  const { replace = [], profiles, configurations = [], args = [], env, cwd, importModule } = options;
  const properties = flattenProperties(options.properties);
  const onApplicationEvent = (event: object): void => {
    if (event instanceof ApplicationEnvironmentPreparedEvent) {
      event.environment.propertySources.addFirst(new MapPropertySource('test defaults', QUIET));
      event.environment.propertySources.addFirst(new MapPropertySource('test properties', properties));
    } else if (event instanceof ApplicationPreparedEvent) {
      event.context.configureScanning({ importModule, skipImport: isEntryModule });
      installReplacer(event.context, replace);
    }
  };
  const application = new SpringApplication([main, ...configurations], {
    env,
    cwd,
    // For the placeholders that are resolved while the files load.
    defaultProperties: properties,
    listeners: [{ onApplicationEvent }],
  });
  return application.run([...args, ...loadingArguments(properties, profiles)]);
}

function installReplacer(context: ApplicationContext, replacements: readonly BeanReplacement[]): void {
  const replacer = new BeanReplacer(context, replacements);
  class StandInRegistrar {
    registerBeanDefinitions(): void {
      replacer.addStandIns();
    }
  }
  @Import(StandInRegistrar)
  class TestReplacements {}
  context.register(TestReplacements).registerSingleton('testBeanReplacer', replacer);
}
