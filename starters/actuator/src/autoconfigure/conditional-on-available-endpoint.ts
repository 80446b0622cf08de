import { Conditional } from '@vernal/core';
import { isExposed } from '../settings/is-exposed.js';

const INCLUDE = 'management.endpoints.web.exposure.include';

/** Matches if the endpoint of this id is enabled and exposed. */
export const ConditionalOnAvailableEndpoint = (id: string): ReturnType<typeof Conditional> =>
  Conditional(({ environment }) =>
    isExposed(environment, id)
      ? { match: true, message: `the endpoint '${id}' is exposed` }
      : {
          match: false,
          message: `the endpoint '${id}' is not exposed`,
          remedy: `Add ${id} to ${INCLUDE}, and neither exclude nor disable it`,
        },
  );
