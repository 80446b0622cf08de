import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Interceptors } from '../interceptors/interceptors.js';
import { segmentsOf } from '../paths/segments-of.js';
import type { RequestEndings } from '../requests/request-endings.js';
import type { StaticFiles } from '../static/static-files.js';

type Handler = (request: FastifyRequest, reply: FastifyReply) => unknown;

export interface StaticParts {
  readonly files: StaticFiles;
  readonly interceptors: Interceptors;
  readonly endings: RequestEndings;
  readonly contextPath: string;
}

/** Files are tried where no route matched, so that controllers win and pay nothing for them. */
export function serveStaticFiles(
  { files, interceptors, endings, contextPath }: StaticParts,
  notFound: Handler,
): Handler {
  if (files.isEmpty) return notFound;
  return async (request, reply) => {
    const requested = segmentsOf(request.url, contextPath);
    const file = (request.method === 'GET' || request.method === 'HEAD') && (await files.find(requested));
    if (!file) return (await notFound(request, reply)) ?? reply;
    const chain = interceptors.chainFor([requested, file.segments], reply);
    try {
      if (chain && !(await chain.enter(endings))) return await reply;
      await chain?.postHandle();
      return await files.send(file, request, reply);
    } catch (error) {
      chain?.fail(error);
      throw error;
    }
  };
}
