import { sortByOrder } from '../../beans/decorators/order.js';
import type { RecordRegistry } from '../../beans/definition/record-registry.js';
import { type Class, describeClass, isClass } from '../../reflection/index.js';
import { decapitalize } from '../../reflection/member-names.js';
import { Conditional, type ConditionOutcome, type ConditionTarget } from '../conditions/condition.js';
import type { CheckedCondition } from '../conditions/checked-condition.js';
import { conditionsOn } from '../conditions/conditions-on.js';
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
  decorates,
} from './annotated-definitions.js';
import { DeclaredPropertySources } from './declared-property-sources.js';
import { preview } from './explain-absence.js';
import { circularImport, requireClass, requireProperties } from './import-checks.js';
import {
  type ConfigurationContext,
  DeferredImportSelector,
  type ImportBeanDefinitionRegistrar,
  type ImportSelector,
} from './import-contracts.js';

const CONFIGURING = [PropertySource, ComponentScan, Import, EnableConfigurationProperties];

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
  /** A base class that two configurations share imports once. */
  readonly #applied = new Set<Class>();
  readonly #deferred = new Map<DeferredImportSelector, Task>();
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
      for (const selector of sortByOrder(deferred.keys())) await deferred.get(selector)?.();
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
    const owners = lineage(type).filter((owner) => !this.#applied.has(owner));
    for (const owner of owners) this.#applied.add(owner);
    for (const { locations, ...options } of owners.flatMap((owner) => PropertySource.valuesOn(owner))) {
      for (const location of locations) this.#context.propertySources.add(location, () => describeClass(type), options);
    }
    for (const owner of owners) {
      const scans = ComponentScan.valuesOn(owner);
      const written = scans.filter(({ isDefault }) => !isDefault);
      for (const options of written.length > 0 ? written : scans) {
        await this.#components(await scanComponents(this.#context.scanner, options, owner));
      }
    }
    for (const properties of owners.flatMap((owner) => EnableConfigurationProperties.valuesOn(owner).flat())) {
      await this.#class(requireProperties(requireClass(properties, type), type), 'imported');
    }
    const registrars: Task[] = [];
    for (const owner of owners) registrars.push(...(await this.#import(Import.valuesOn(owner).flat(), owner)));
    await this.#inSecondRound(async () => {
      for (const method of Bean.membersOf(type)) await this.#beanMethod(type, name, method);
      for (const registrar of registrars) await registrar();
    });
  }

  /** Gives the registrars among the imports, which run after the importing class's @Bean methods. */
  async #import(imports: readonly Class[], importing: Class, selectors: readonly Class[] = []): Promise<Task[]> {
    const registrars: Task[] = [];
    for (const type of new Set(imports)) {
      const { selectImports, registerBeanDefinitions } = requireClass(type, importing).prototype as Importer;
      if (!selectImports && !registerBeanDefinitions) {
        await this.#class(type, 'imported');
        continue;
      }
      if (selectors.includes(type)) throw circularImport([...selectors, type], importing);
      const importer = new type() as ImportSelector & ImportBeanDefinitionRegistrar;
      await this.#makeAware(importer);
      if (!selectImports) registrars.push(() => this.#runRegistrar(importer, importing));
      else if (importer instanceof DeferredImportSelector)
        this.#deferred.set(importer, () => this.#select(importer, importing, [...selectors, type]));
      else await this.#select(importer, importing, [...selectors, type]);
    }
    return registrars;
  }

  async #select(selector: ImportSelector, importing: Class, selectors: readonly Class[]): Promise<void> {
    for (const selected of await selector.selectImports(importing, this.#context)) {
      for (const registrar of await this.#import([selected], importing, selectors))
        await this.#inSecondRound(registrar);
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
    const conditions = decorates(Conditional, type, method) ? conditionsOn(type, method.member) : [];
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

  async #ifMatching(
    conditions: readonly CheckedCondition[],
    targetOf: () => ConditionTarget,
    register: Task,
  ): Promise<void> {
    if (this.#later && conditions.some(({ needsBeans }) => needsBeans)) {
      this.#later.conditional.push(() => this.#ifMatching(conditions, targetOf, register));
      return;
    }
    const target = targetOf();
    const outcomes: ConditionOutcome[] = [];
    for (const condition of conditions) {
      outcomes.push(await condition.matches(this.#context, target));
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

/** A class, then its base classes: their imports, scans and property sources apply too. */
function lineage(type: Class): Class[] {
  const base: unknown = Object.getPrototypeOf(type);
  return base !== Function.prototype && isClass(base) ? [type, ...lineage(base)] : [type];
}

function hasConfiguration(type: Class): boolean {
  const configures = (owner: Class) => CONFIGURING.some((annotation) => annotation.valuesOn(owner).length > 0);
  return Bean.membersOf(type).length > 0 || lineage(type).some(configures);
}
