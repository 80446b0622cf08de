import { defineAnnotation } from '../../annotations/index.js';

/** Called, and awaited, once the bean's dependencies are injected. */
export const PostConstruct = defineAnnotation<undefined, []>('PostConstruct', { on: ['method'] });

/** Called, and awaited, when the context closes. */
export const PreDestroy = defineAnnotation<undefined, []>('PreDestroy', { on: ['method'] });
