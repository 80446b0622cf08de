import type { RecordRegistry } from '../../beans/definition/record-registry.js';
import { type Class, describeClass, lineage } from '../../reflection/index.js';
import { decapitalize } from '../../text/index.js';
import type { ConditionTarget } from '../conditions/condition.js';
import { Conditional } from '../conditions/conditional.js';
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
import { evaluateConditions } from './evaluate-conditions.js';
import { preview } from './bean-offers.js';
import { hasConfiguration } from './has-configuration.js';
import { requireClass, requireProperties } from './import-checks.js';
import type { ConfigurationContext } from './import-contracts.js';
import { ImportProcessor, type Task } from './import-processor.js';

/**
 * Turns decorated classes into definitions, in three rounds: the application's classes, then their @Bean methods and
 * registrars, then whatever asks which beans exist. Deferred imports, auto-configuration among them, come last and
 * are applied one whole class at a time, so that each sees what the earlier ones defined.
 */
export class ConfigurationProcessor {
  readonly #context: ConfigurationContext;
  readonly #registry: RecordRegistry;
  readonly #imports: ImportProcessor;
  readonly #seen = new Set<Class>();
  /** A base class that two configurations share imports once. */
  readonly #applied = new Set<Class>();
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
    this.#imports = new ImportProcessor(this.#context, registry, {
      makeAware,
      register: (type) => this.#class(type, 'imported'),
      inSecondRound: (task) => this.#inSecondRound(task),
    });
  }

  async process(sources: readonly Class[]): Promise<void> {
    await this.#components(sources);
    await this.#registeredClasses();
    const { members = [], conditional = [] } = this.#later ?? {};
    for (const task of members) await task();
    this.#later = undefined;
    await this.#registeredClasses();
    for (const task of conditional) await task();
    await this.#imports.applyDeferred();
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
    for (const owner of owners) registrars.push(...(await this.#imports.apply(Import.valuesOn(owner).flat(), owner)));
    await this.#inSecondRound(async () => {
      for (const method of Bean.membersOf(type)) await this.#beanMethod(type, name, method);
      for (const registrar of registrars) await registrar();
    });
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
    if (await evaluateConditions(conditions, this.#context, targetOf())) await register();
  }

  async #inSecondRound(task: Task): Promise<void> {
    if (this.#later) this.#later.members.push(task);
    else await task();
  }
}
