import type { AbstractClass } from '@vernal/core/support';
import { SqlOperations } from '../execute/sql-operations.js';
import { createMapper } from '../mappers/create-mapper.js';
import { addMapper } from './add-mapper.js';

/** Runs statements by id, and through mapper classes. */
export abstract class MapperSource extends SqlOperations {
  #mappers: Map<AbstractClass, object> | undefined;

  /** An instance of a mapper class whose statements run here. It throws if the mapper is broken. */
  getMapper<T extends object>(type: AbstractClass<T>): T {
    let mapper = (this.#mappers ??= new Map()).get(type);
    if (!mapper) {
      addMapper(this.configuration, type).throwIfAny();
      this.#mappers.set(type, (mapper = createMapper(type, this)));
    }
    return mapper as T;
  }
}
