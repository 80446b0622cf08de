import { loadPropertySources } from '../../environment/index.js';
import { VernalError } from '../../errors/index.js';
import type { ConditionContext } from '../conditions/condition.js';
import type { PropertySourceOptions } from '../decorators/property-source.js';

/** The files that one context's configuration adds to the environment. */
export class DeclaredPropertySources {
  readonly #context: ConditionContext;
  #highest: string | undefined;

  constructor(context: ConditionContext) {
    this.#context = context;
  }

  /** `place` says where the location was written. */
  add(location: string, place: () => string, { ignoreResourceNotFound }: PropertySourceOptions = {}): void {
    const { environment, resourceLoader } = this.#context;
    const resolved = environment.resolvePlaceholders(location);
    const resources = resourceLoader.getResources(resolved);
    if (resources.length === 0 && !ignoreResourceNotFound) {
      throw new VernalError('VERNAL_NO_SUCH_RESOURCE', `${place()}: there is no property file at ${resolved}.`, {
        action: 'Create the file, correct the location, or say that it may be missing.',
      });
    }
    const sources = environment.propertySources;
    for (const source of resources.flatMap((resource) => loadPropertySources(resource).reverse())) {
      if (sources.contains(source.name)) continue;
      const below = this.#highest ?? 'defaultProperties';
      if (sources.contains(below)) sources.addBefore(below, source);
      else sources.addLast(source);
      this.#highest = source.name;
    }
  }
}
