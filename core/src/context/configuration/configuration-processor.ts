import { sortByOrder } from '../../beans/decorators/order.js';
import type { RecordRegistry } from '../../beans/definition/record-registry.js';
import { configurationPropertiesOf } from '../../binding/configuration-properties.js';
import { VernalError } from '../../errors/index.js';
import { type Class, describeClass } from '../../reflection/index.js';
import { decapitalize } from '../../reflection/member-names.js';
import type { Condition, ConditionOutcome, ConditionTarget } from '../conditions/condition.js';
import { conditionsOn, evaluateCondition } from '../conditions/evaluate-conditions.js';
import { Bean } from '../decorators/bean.js';
import { ComponentScan } from '../decorators/component-scan.js';
import { EnableConfigurationProperties, Import } from '../decorators/imports.js';
import { PropertySource } from '../decorators/property-source.js';
import { Component } from '../decorators/stereotypes.js';
import { scanComponents } from '../scanning/scan-components.js';
import {
  type BeanMethod,
  beanMethodDefinition,
  beanMethodNames,
  componentDefinition,
} from './annotated-definitions.js';
import { DeclaredPropertySources } from './declared-property-sources.js';
import { preview } from './explain-absence.js';
import {
  type ConfigurationContext,
  DeferredImportSelector,
  type ImportBeanDefinitionRegistrar,
  type ImportSelector,
} from './import-contracts.js';

type Task = () => unknown;
type Importer = Partial<ImportSelector & ImportBeanDefinitionRegistrar>;

/**
 * Turns decorated classes into definitions, in three rounds: the application's classes, then their @Bean methods and
 * registrars, then whatever asks which beans exist. Deferred imports, auto-configuration among them, come last and
 * are applied one whole class at a time, so that each sees what the earlier ones defined.
 */
export class ConfigurationProcessor {
  readonly #context: ConfigurationContext;
  readonly #registry: RecordRegistry;
  readonly #makeAware: (object: object) => Promise<void>;
  readonly #seen = new Set<Class>();
  readonly #deferred = new Map<DeferredImportSelector, Class>();
  /** Undefined once the first round is over: nothing is then put off. */
  #later: { members: Task[]; conditional: Task[] } | undefined = { members: [], conditional: [] };

  constructor(
    context: Omit<ConfigurationContext, 'registerComponents' | 'propertySources'>,
    registry: RecordRegistry,
    makeAware: (object: object) => Promise<void>,
  ) {
    const registerComponents = (classes: readonly Class[]) => this.#components(classes);
    this.#context = { ...context, registerComponents, propertySources: new DeclaredPropertySources(context) };
    this.#registry = registry;
    this.#makeAware = makeAware;
  }

  async process(sources: readonly Class[]): Promise<void> {
    await this.#components(sources);
    await this.#registeredClasses();
    const { members = [], conditional = [] } = this.#later ?? {};
    for (const task of members) await task();
    this.#later = undefined;
    await this.#registeredClasses();
    for (const task of conditional) await task();
    while (this.#deferred.size > 0) {
      const deferred = new Map(this.#deferred);
      this.#deferred.clear();
      for (const selector of sortByOrder(deferred.keys()))
        await this.#select(selector, deferred.get(selector) as Class);
    }
    await this.#registeredClasses();
  }

  /** Classes that were registered by hand or by XML can have @Bean methods and imports too. */
  async #registeredClasses(): Promise<void> {
    for (let count = -1; count !== this.#seen.size;) {
      count = this.#seen.size;
      for (const { name, definition } of this.#registry.records()) {
        const type = definition.type as Class;
        const isConstructed =
          typeof type === 'function' && !definition.supplier && definition.factoryMethod === undefined;
        if (!isConstructed || definition.abstract || this.#seen.has(type)) continue;
        this.#seen.add(type);
        if (hasConfiguration(type)) await this.#configuration(type, name);
      }
    }
  }

  async #components(classes: readonly Class[]): Promise<void> {
    for (const type of classes) {
      const pending = this.#class(type, 'found');
      if (pending) await pending;
    }
  }

  /** Most classes are plain components, and are registered without an await. */
  #class(type: Class, route: 'found' | 'imported'): Promise<void> | undefined {
    if (this.#seen.has(type)) return undefined;
    this.#seen.add(type);
    const conditions = conditionsOn(type);
    if (conditions.length === 0) return this.#register(type, route);
    return this.#ifMatching(
      conditions,
      () => ({ type, beanType: preview({ type }).type ?? type }),
      () => this.#register(type, route),
    );
  }

  #register(type: Class, route: 'found' | 'imported'): Promise<void> | undefined {
    const given = Component.valuesOn(type).find(({ name }) => name)?.name;
    const base = given ?? (decapitalize(type.name) || 'anonymous');
    let name = base;
    // Two starters may well have classes of the same name, which their user cannot change.
    for (let count = 2; route === 'imported' && !given && this.#registry.containsBeanDefinition(name); count++)
      name = `${base}#${count}`;
    this.#registry.registerBeanDefinition(name, componentDefinition(type));
    return hasConfiguration(type) ? this.#configuration(type, name) : undefined;
  }

  async #configuration(type: Class, name: string): Promise<void> {
    for (const { locations, ...options } of PropertySource.valuesOn(type)) {
      for (const location of locations) this.#context.propertySources.add(location, () => describeClass(type), options);
    }
    const scans = ComponentScan.valuesOn(type);
    const written = scans.filter(({ isDefault }) => !isDefault);
    for (const options of written.length > 0 ? written : scans) {
      await this.#components(await scanComponents(this.#context.scanner, options, type));
    }
    for (const properties of EnableConfigurationProperties.valuesOn(type).flat()) {
      await this.#class(requireProperties(requireClass(properties, type), type), 'imported');
    }
    const registrars = await this.#import(Import.valuesOn(type).flat(), type);
    await this.#inSecondRound(async () => {
      for (const method of Bean.membersOf(type)) await this.#beanMethod(type, name, method);
      for (const registrar of registrars) await registrar();
    });
  }

  /** Gives the registrars among the imports, which run after the importing class's @Bean methods. */
  async #import(imports: readonly Class[], importing: Class): Promise<Task[]> {
    const registrars: Task[] = [];
    for (const type of new Set(imports)) {
      const { selectImports, registerBeanDefinitions } = requireClass(type, importing).prototype as Importer;
      if (!selectImports && !registerBeanDefinitions) {
        await this.#class(type, 'imported');
        continue;
      }
      const importer = new type() as ImportSelector & ImportBeanDefinitionRegistrar;
      await this.#makeAware(importer);
      if (!selectImports) registrars.push(() => this.#runRegistrar(importer, importing));
      else if (importer instanceof DeferredImportSelector) this.#deferred.set(importer, importing);
      else await this.#select(importer, importing);
    }
    return registrars;
  }

  async #select(selector: ImportSelector, importing: Class): Promise<void> {
    for (const selected of await selector.selectImports(importing, this.#context)) {
      for (const registrar of await this.#import([selected], importing)) await this.#inSecondRound(registrar);
    }
  }

  async #runRegistrar(registrar: ImportBeanDefinitionRegistrar, importing: Class): Promise<void> {
    await registrar.registerBeanDefinitions(importing, this.#context.registry, this.#context);
    this.#registry.adoptChanges();
  }

  #beanMethod(type: Class, ownerName: string, method: BeanMethod): Promise<void> | void {
    const define = () => beanMethodDefinition(type, ownerName, method);
    const register = (): void => {
      const [name = '', ...aliases] = beanMethodNames(method);
      this.#registry.registerBeanDefinition(name, define());
      for (const alias of aliases) this.#registry.registerAlias(name, alias);
    };
    const conditions = conditionsOn(type, method.member);
    if (conditions.length === 0) return register();
    const target = {
      type,
      method: method.member,
      get beanType() {
        const definition = define();
        return preview(definition).type ?? definition.type ?? Object;
      },
    };
    return this.#ifMatching(conditions, () => target, register);
  }

  async #ifMatching(conditions: readonly Condition[], targetOf: () => ConditionTarget, register: Task): Promise<void> {
    if (this.#later && conditions.some(({ needsBeans }) => needsBeans)) {
      this.#later.conditional.push(() => this.#ifMatching(conditions, targetOf, register));
      return;
    }
    const target = targetOf();
    const outcomes: ConditionOutcome[] = [];
    for (const condition of conditions) {
      outcomes.push(await evaluateCondition(condition, this.#context, target));
      if (!outcomes.at(-1)?.match) break;
    }
    const isMatch = outcomes.every(({ match }) => match);
    this.#context.report.record({
      type: target.type,
      method: target.method,
      status: isMatch ? 'matched' : 'unmatched',
      outcomes,
    });
    if (isMatch) await register();
  }

  async #inSecondRound(task: Task): Promise<void> {
    if (this.#later) this.#later.members.push(task);
    else await task();
  }
}

function hasConfiguration(type: Class): boolean {
  return (
    Bean.membersOf(type).length > 0 ||
    [PropertySource, ComponentScan, Import, EnableConfigurationProperties].some(
      (each) => each.valuesOn(type).length > 0,
    )
  );
}

function requireClass(imported: unknown, importing: Class): Class {
  if (typeof imported === 'function' && imported.prototype) return imported as Class;
  throw new VernalError(
    'VERNAL_BAD_IMPORT',
    `${describeClass(importing)} imports something that is not a class, but ${typeof imported}.`,
    {
      action: 'Import classes. An undefined one may come from an import cycle between modules.',
    },
  );
}

function requireProperties(type: Class, importing: Class): Class {
  if (configurationPropertiesOf(type)) return type;
  throw new VernalError('VERNAL_BAD_IMPORT', `${describeClass(importing)} enables ${type.name}, which has no prefix.`, {
    action: `Write @ConfigurationProperties('some.prefix') on ${type.name}.`,
  });
}
