import { type Class, Configuration, defineAnnotation } from '@vernal/core';

/** A class, or the name of one that may not be installed. */
export type AutoConfigurationReference = Class | string;

type References = (AutoConfigurationReference | readonly AutoConfigurationReference[])[];

const references = { on: ['class'], value: (...given: References) => given.flat() } as const;

export const AutoConfigureBefore = defineAnnotation('AutoConfigureBefore', references);

export const AutoConfigureAfter = defineAnnotation('AutoConfigureAfter', references);

/** Lower is applied earlier; the default is 0. Before and After win over it. */
export const AutoConfigureOrder = defineAnnotation<number, [order: number]>('AutoConfigureOrder', { on: ['class'] });

export interface AutoConfigurationOptions {
  readonly before?: References[number];
  readonly after?: References[number];
}

/**
 * A configuration that META-INF/spring.factories lists. It is applied after the application's own, and never scanned.
 *
 * @example
 * @AutoConfiguration({ after: DataSourceAutoConfiguration })
 * export class AuditAutoConfiguration {}
 */
export const AutoConfiguration = defineAnnotation<AutoConfigurationOptions>('AutoConfiguration', {
  on: ['class'],
  composes: ({ before = [], after = [] } = {}) => [
    Configuration({ scanned: false }),
    AutoConfigureBefore(before),
    AutoConfigureAfter(after),
  ],
});
