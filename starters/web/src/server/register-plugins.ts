import { VernalError } from '@vernal/core';
import { messageOf } from '@vernal/core/support';
import type { FastifyInstance } from 'fastify';
import type { FastifyPluginBean } from './fastify-plugin-bean.js';

const SKIP_OVERRIDE = Symbol.for('skip-override');

export async function registerPlugins(
  app: FastifyInstance,
  beans: ReadonlyMap<string, FastifyPluginBean>,
): Promise<void> {
  for (const [name, { plugin, options = {} }] of beans) {
    try {
      // Fastify would keep a plain function's hooks from the controllers, which is never what a bean is for.
      const isAsGiven = SKIP_OVERRIDE in plugin || options.prefix !== undefined;
      await app.register(
        isAsGiven ? plugin : Object.assign(plugin.bind(undefined), { [SKIP_OVERRIDE]: true }),
        options,
      );
    } catch (cause) {
      throw new VernalError(
        'VERNAL_FASTIFY_PLUGIN_FAILED',
        `The Fastify plugin '${name}' failed: ${messageOf(cause)}`,
        {
          action: 'Check the plugin and the options that its FastifyPluginBean is given.',
          cause,
        },
      );
    }
  }
}
