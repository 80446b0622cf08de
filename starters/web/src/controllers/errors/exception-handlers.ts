import type { AbstractClass, ApplicationContext, Class } from '@vernal/core';
import { describeClass, lineage } from '@vernal/core/support';
import type { FastifyReply } from 'fastify';
import { compileArguments } from '../binding/compile-arguments.js';
import { methodParameters } from '../binding/method-parameters.js';
import { ExceptionHandler } from '../decorators/controller-advice.js';
import type { Mistakes } from '../http/mistakes.js';
import { compileCall } from '../results/compile-call.js';
import { compileWriter, type ViewOptions } from '../results/compile-writer.js';

export interface ErrorMethod {
  readonly name: string;
  handle(error: unknown, reply: FastifyReply): Promise<void>;
}

/** One bean's handlers, by the prototype of the error that each takes. */
export type ExceptionHandlers = ReadonlyMap<unknown, ErrorMethod>;

export async function compileExceptionHandlers(
  context: ApplicationContext,
  { bean, type }: { readonly bean: string; readonly type: Class },
  views: ViewOptions,
  mistakes: Mistakes,
): Promise<ExceptionHandlers> {
  const handlers = new Map<unknown, ErrorMethod>();
  for (const { member, values } of ExceptionHandler.membersOf(type)) {
    const method = String(member);
    const place = (): string => `${describeClass(type)}, ${method}()`;
    const { resolve, takesReply } = compileArguments({ type, method }, new Map(), mistakes, 1);
    const write = mistakes.attempt(place, () => compileWriter(type, method, [], views));
    if (!write) continue;
    const call = await compileCall(context, { bean, method }, write, takesReply);
    const handle: ErrorMethod['handle'] = async (error, reply) =>
      call([error, ...(await resolve(reply.request, reply))], reply);
    const listed = values.flat();
    for (const handled of listed.length > 0 ? listed : [methodParameters(type, method)[0]?.declared]) {
      const prototype: unknown =
        typeof handled === 'function' && handled !== Object && (handled as AbstractClass).prototype;
      const rival = handlers.get(prototype);
      if (!prototype) {
        mistakes.add(place(), 'the class of its error is not known.', 'Name it: @ExceptionHandler(SomeError).');
      } else if (rival) {
        const message = `${rival.name} handles ${(handled as Class).name} too.`;
        mistakes.add(place(), message, 'Keep one handler for an error class in each bean.');
      } else handlers.set(prototype, { name: `${type.name}.${method}()`, handle });
    }
  }
  return handlers;
}

/** In the first bean that has one, the handler of the nearest class of the error, else of one of its causes. */
export function findHandler(beans: readonly ExceptionHandlers[], thrown: unknown): [ErrorMethod, unknown] | undefined {
  const chain = new Set<object>();
  for (let error = thrown; error instanceof Object && !chain.has(error); error = (error as Error).cause)
    chain.add(error);
  for (const handlers of beans) {
    for (const error of chain) {
      for (const owner of [...lineage(error), Object.prototype]) {
        const found = handlers.get(owner);
        if (found) return [found, error];
      }
    }
  }
  return undefined;
}
