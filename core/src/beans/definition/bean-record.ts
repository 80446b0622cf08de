import type { Diagnosis } from '../../errors/index.js';
import { type AbstractClass, describeClass, diagnosisOf } from '../../reflection/index.js';
import { FactoryBean } from '../contracts/factory-bean.js';
import { type BeanType, isSubclass, typeChain } from '../contracts/token.js';
import type { BeanDefinition } from './bean-definition.js';

/** What one container knows of one bean. A FactoryBean has two records: `name` for the product, `&name` for itself. */
export class BeanRecord {
  readonly name: string;
  /** The registry that it belongs to. */
  readonly home: object;
  readonly sequence: number;
  /** As registered. */
  readonly declared: BeanDefinition;
  /** With what it inherits. */
  definition: BeanDefinition;
  type: BeanType | undefined;
  /** Every type that it can be injected as. */
  types: readonly BeanType[] = [];
  factory: BeanRecord | undefined;

  isCreated = false;
  instance: unknown;
  dependencies: Set<BeanRecord> | undefined;
  /** The creation stage keeps its state for this bean here. */
  state: unknown;

  constructor(name: string, declared: BeanDefinition, home: object, sequence: number) {
    this.name = name;
    this.declared = declared;
    this.definition = declared;
    this.home = home;
    this.sequence = sequence;
  }

  get scope(): string {
    return this.definition.scope ?? 'singleton';
  }

  /** The declared type, if that is a class. */
  get class(): AbstractClass | undefined {
    return typeof this.type === 'function' ? (this.type as AbstractClass) : undefined;
  }

  /** Adopts a merged definition, and works out the types. */
  define(definition: BeanDefinition): void {
    this.definition = definition;
    this.type = definition.type;
    if (isSubclass(definition.type, FactoryBean) && !this.name.startsWith('&')) {
      this.factory ??= new BeanRecord(`&${this.name}`, this.declared, this.home, this.sequence);
      this.factory.define(definition);
      this.type = definition.objectType ?? productTypeOf(definition.type as AbstractClass);
    } else {
      this.factory = undefined;
    }
    const own = this.type ? typeChain(this.type) : [];
    const provided = this.name.startsWith('&') ? undefined : definition.provides;
    this.types = definition.abstract ? [] : provided ? [...new Set([...own, ...provided.flatMap(typeChain)])] : own;
  }

  /** The place that {@link describe} names, if that is the file of a class. */
  diagnosis(): Diagnosis {
    const { source, type, declaredIn } = this.definition;
    return diagnosisOf(source === undefined && typeof type === 'function' ? (type as AbstractClass) : declaredIn);
  }

  /** Where the bean was defined. */
  describe(): string {
    const { source, type } = this.definition;
    if (source !== undefined) return typeof source === 'string' ? source : source();
    return typeof type === 'function' ? describeClass(type as AbstractClass) : `The bean '${this.name}'`;
  }
}

function productTypeOf(factoryClass: AbstractClass): BeanType | undefined {
  try {
    return (Object.create(factoryClass.prototype as object) as FactoryBean).getObjectType();
  } catch {
    return undefined; // it reads a field; the product is then found by name until it exists
  }
}
