import type { ApplicationContext } from '@vernal/core';
import { isPromiseLike } from '@vernal/core/support';
import type { FastifyReply } from 'fastify';
import type { Writer } from './compile-writer.js';

type Bean = Record<string, (...args: unknown[]) => unknown>;

/** Calls a method and sends its result. It gives a promise only if something had to be waited for. */
export type Call = (args: unknown[], reply: FastifyReply) => void | PromiseLike<void>;

/** The method is called through the instance, where interceptors such as `@Transactional` are. */
export async function compileCall(
  context: ApplicationContext,
  { bean, method }: { readonly bean: string; readonly method: string },
  write: Writer,
  takesReply: boolean,
): Promise<Call> {
  const callOn = takesReply ? callWithReply : call;
  const { scope = 'singleton' } = context.containsBeanDefinition(bean) ? context.getBeanDefinition(bean) : {};
  if (scope !== 'singleton') {
    return (args, reply) => context.getBeanAsync<Bean>(bean).then((instance) => callOn(instance, args, reply));
  }
  const instance = await context.getBeanAsync<Bean>(bean);
  return (args, reply) => callOn(instance, args, reply);

  function call(target: Bean, args: unknown[], reply: FastifyReply): ReturnType<Call> {
    const result = target[method]!(...args);
    return isPromiseLike(result) ? result.then((value) => write(value, reply, args)) : write(result, reply, args);
  }

  function callWithReply(target: Bean, args: unknown[], reply: FastifyReply): ReturnType<Call> {
    // `reply.sent` stays false while an async hook or a stream is under way.
    let isSent = false;
    const send = reply.send.bind(reply);
    reply.send = (payload?: unknown) => ((isSent = true), send(payload));
    const finish = (value: unknown): ReturnType<Call> =>
      isSent || value === reply || reply.sent || reply.raw.headersSent ? undefined : write(value, reply, args);
    const result = target[method]!(...args);
    return result !== reply && isPromiseLike(result) ? result.then(finish) : finish(result);
  }
}
