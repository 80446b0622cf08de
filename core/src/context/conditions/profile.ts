import { defineAnnotation } from '../../annotations/index.js';
import type { Condition } from './condition.js';
import { Conditional } from './conditional.js';

function onProfiles(expressions: readonly string[]): Condition {
  return {
    matches({ environment }) {
      const match = environment.acceptsProfiles(...expressions);
      const wanted = expressions.map((expression) => `'${expression}'`).join(' or ');
      const active = environment.activeProfiles.join(', ') || 'none';
      const message = `the active profiles (${active}) ${match ? 'match' : 'do not match'} ${wanted}`;
      return { match, message, remedy: `Make spring.profiles.active match ${wanted}` };
    },
  };
}

/** Registers a class or a @Bean method only if one of the expressions holds: `dev`, `!prod`, `prod & eu`. */
export const Profile = defineAnnotation<string[], (string | readonly string[])[]>('Profile', {
  on: ['class', 'method'],
  value: (...expressions) => expressions.flat(),
  composes: (...expressions) => [Conditional(onProfiles(expressions.flat()))],
});
