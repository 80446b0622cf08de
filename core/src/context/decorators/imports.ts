import { defineAnnotation } from '../../annotations/index.js';
import type { Class } from '../../reflection/index.js';

const classList = { on: ['class'], value: (...classes: (Class | readonly Class[])[]) => classes.flat() } as const;

/** Brings in components, configurations, ImportSelectors and ImportBeanDefinitionRegistrars. */
export const Import = defineAnnotation('Import', classList);

/** Makes beans of `@ConfigurationProperties` classes that are not scanned, such as a starter's. */
export const EnableConfigurationProperties = defineAnnotation('EnableConfigurationProperties', classList);
