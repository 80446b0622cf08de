import { type AbstractClass, declaredClasses, describeClass, getLogger } from '@vernal/core/support';

/** The mapper classes that an annotation of one configuration can name before they are bound. */
export class KnownMappers {
  readonly #given = new Set<AbstractClass>();
  /** Lists the classes of the beans of the context that the configuration belongs to. */
  ofContext: (() => readonly AbstractClass[]) | undefined;

  add(types: Iterable<AbstractClass>): void {
    for (const type of types) this.#given.add(type);
  }

  /** The one class that fits: among those that were given, else among the context's, else among all that are loaded. */
  find(fits: (type: AbstractClass) => boolean): AbstractClass | undefined {
    const given = [...this.#given].filter(fits);
    const own = given.length > 0 ? given : [...new Set(this.ofContext?.())].filter(fits);
    const [type, namesake] = own.length > 0 ? own : declaredClasses().filter(fits);
    if (!type || namesake) return undefined;
    // Version 0.1.0 found any mapper that was imported, so this cannot be an error.
    if (own.length === 0 && this.ofContext) {
      getLogger('vernal.mybatis').warn(
        `An annotation names ${describeClass(type)}, which is not a mapper of this context. Scan it, or give it a MapperFactoryBean.`,
      );
    }
    this.#given.add(type);
    return type;
  }
}
