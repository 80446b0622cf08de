import { bind, Conditional, Integer } from '@vernal/core';

/** Matches if the actuator has a port of its own, or if it shares the application's. */
export const ConditionalOnManagementPort = (wanted: 'different' | 'same'): ReturnType<typeof Conditional> =>
  Conditional(({ environment }) => {
    const port = bind(environment, 'management.server.port', Integer) ?? -1;
    const isDifferent = port === 0 || (port > 0 && port !== (bind(environment, 'server.port', Integer) ?? 8080));
    return {
      match: isDifferent === (wanted === 'different'),
      message: `management.server.port ${isDifferent ? 'gives' : 'does not give'} the actuator a port of its own`,
    };
  });
