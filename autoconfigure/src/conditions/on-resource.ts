import type { Decorator } from '@vernal/core';
import { allOf, conditional, requireSome } from './conditional-decorator.js';

type Locations = string | readonly string[];

/** Matches if there is a file at each location. A location may hold placeholders and wildcards. */
export function ConditionalOnResource(...given: readonly (Locations | { readonly resources: Locations })[]): Decorator {
  const locations = requireSome(
    'ConditionalOnResource',
    given.flatMap((each) => (each instanceof Object && 'resources' in each ? each.resources : each)),
  );
  return conditional(({ environment, resourceLoader }) =>
    allOf(
      locations.map((location) => {
        const match = resourceLoader.getResources(environment.resolvePlaceholders(location)).length > 0;
        return {
          match,
          message: `the resource ${location} ${match ? 'exists' : 'does not exist'}`,
          remedy: `Add ${location}`,
        };
      }),
    ),
  );
}
