import type { Decorator } from '@vernal/core';
import { allOf, conditional, requireSome } from './conditional-decorator.js';

function onPackages(references: readonly string[], wanted: boolean): Decorator {
  return conditional(async ({ packages }) => {
    const findings = references.map(async (reference) => {
      const isPresent = await packages.has(reference);
      const [name] = reference.split('#');
      const remedy = wanted ? `Install ${name}` : `Remove ${name}`;
      return { match: isPresent === wanted, message: `${reference} is ${isPresent ? '' : 'not '}installed`, remedy };
    });
    return allOf(await Promise.all(findings));
  });
}

/** Matches if the application can import each `package` or `package#Export`. Only the second form loads it. */
export function ConditionalOnClass(...references: readonly (string | readonly string[])[]): Decorator {
  return onPackages(requireSome('ConditionalOnClass', references.flat()), true);
}

/** Matches if the application can import none of them. */
export function ConditionalOnMissingClass(...references: readonly (string | readonly string[])[]): Decorator {
  return onPackages(requireSome('ConditionalOnMissingClass', references.flat()), false);
}
