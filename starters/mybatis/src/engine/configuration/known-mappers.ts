import { type AbstractClass, declaredClasses } from '@vernal/core/support';

/** The mapper classes that an annotation of one configuration can name before they are bound. */
export class KnownMappers {
  readonly #given = new Set<AbstractClass>();
  /** Lists the classes of the beans of the context that the configuration belongs to. */
  ofContext: (() => readonly AbstractClass[]) | undefined;

  add(types: Iterable<AbstractClass>): void {
    for (const type of types) this.#given.add(type);
  }

  /**
   * The one class that fits: among those that were given, else among the context's. Without a context nothing lists the
   * mappers, so the loaded classes are searched, as Java's class loader would be.
   */
  find(fits: (type: AbstractClass) => boolean): AbstractClass | undefined {
    const given = [...this.#given].filter(fits);
    const found = given.length > 0 ? given : [...new Set((this.ofContext ?? declaredClasses)())].filter(fits);
    return found.length === 1 ? found[0] : undefined;
  }
}
