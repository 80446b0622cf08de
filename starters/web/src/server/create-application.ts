import type { ApplicationContext } from '@vernal/core';
import { isPromiseLike } from '@vernal/core/support';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import type { RouteHandler } from '../controllers/http/route-handler.js';
import { compileControllers } from '../controllers/routing/compile-controllers.js';
import { installCors } from '../cors/install-cors.js';
import { HandlerInterceptor } from '../interceptors/handler-interceptor.js';
import { Interceptors } from '../interceptors/interceptors.js';
import { RequestEndings } from '../requests/request-endings.js';
import { WorkInProgress } from '../requests/work-in-progress.js';
import { RequestBeanScope } from '../scope/request-bean-scope.js';
import type { ServerSettings } from '../settings/read-settings.js';
import { StaticFiles } from '../static/static-files.js';
import { closingResponseClass } from './closing-response.js';
import { FastifyPluginBean } from './fastify-plugin-bean.js';
import { GracefulShutdown } from './graceful-shutdown.js';
import { limitForms } from './limit-forms.js';
import { prepareViews } from './prepare-views.js';
import { registerPlugins } from './register-plugins.js';
import { serveStaticFiles } from './serve-static-files.js';

/** As in Tomcat, `native` believes only proxies on private networks. */
const TRUSTED_PROXIES: Readonly<Record<string, string | boolean>> = {
  native: 'loopback, linklocal, uniquelocal, 100.64.0.0/10',
  framework: true,
};

export interface Application {
  readonly app: FastifyInstance;
  readonly shutdown: GracefulShutdown;
}

/** Puts everything onto a Fastify instance that is ready to listen. Importing this module is what loads Fastify. */
export async function createApplication(
  context: ApplicationContext,
  settings: ServerSettings,
  routes: readonly RouteHandler[],
): Promise<Application> {
  const { environment, resourceLoader } = context;
  const { server, contextPath, limits, ssl } = settings;
  const controllers = await compileControllers(context, {
    renderView: await prepareViews(routes, resourceLoader, contextPath),
    contextPath,
    uploads: { maxFileSize: limits.file, maxRequestSize: limits.multipart },
  });
  const maxHeaderSize = server.maxHttpRequestHeaderSize ?? server.maxHttpHeaderSize;
  const http = { maxHeaderSize, ServerResponse: closingResponseClass((): boolean => shutdown.isDraining) };
  const app = Fastify({
    ...(ssl ? { https: { ...ssl, ...http } } : { http }),
    bodyLimit: Math.max(limits.body, limits.form),
    keepAliveTimeout: server.keepAliveTimeout,
    // Node's own default, which Fastify turns off: a body must not be allowed to trickle for ever.
    requestTimeout: 300_000,
    trustProxy: TRUSTED_PROXIES[server.forwardHeadersStrategy] ?? false,
    routerOptions: { maxParamLength: 8192 },
    frameworkErrors: controllers.errorHandler,
    forceCloseConnections: false,
    return503OnClosing: false,
  }) as unknown as FastifyInstance;

  const inProgress = new WorkInProgress();
  const endings = new RequestEndings(inProgress);
  const shutdown = new GracefulShutdown(app, inProgress);
  const interceptorBeans = await context.getBeansOfTypeAsync(HandlerInterceptor);
  const interceptors = new Interceptors(interceptorBeans, contextPath, endings);
  const scope = context.getBean(RequestBeanScope);
  const hasEndings = scope.isUsed || interceptorBeans.size > 0;
  const track = <T>(result: T, reply: FastifyReply): T => {
    if (!isPromiseLike(result)) return result;
    inProgress.add(result);
    if (hasEndings) endings.waitFor(reply, result);
    return result;
  };

  if (scope.isUsed) scope.install(app, endings);
  await installCors(app, environment, controllers.routes, contextPath);
  limitForms(app, limits);
  app.addHook('onRoute', (route) => {
    const { handler } = route;
    route.handler = function (request, reply) {
      return track(handler.call(this, request, reply), reply);
    };
    interceptors.addTo(route);
  });
  app.setErrorHandler((error: Error, request: FastifyRequest, reply: FastifyReply) =>
    track(controllers.errorHandler(error, request, reply), reply),
  );

  const files = new StaticFiles(environment, resourceLoader);
  const mount = async (target: FastifyInstance): Promise<void> => {
    target.setNotFoundHandler(
      serveStaticFiles({ files, interceptors, endings, contextPath }, controllers.notFoundHandler),
    );
    await registerPlugins(target, await context.getBeansOfTypeAsync(FastifyPluginBean));
    await controllers.register(target);
  };
  try {
    if (contextPath) await app.setNotFoundHandler(controllers.notFoundHandler).register(mount, { prefix: contextPath });
    else await mount(app);
    await app.addHook('onClose', () => shutdown.drained()).ready();
  } catch (error) {
    // Plugins that did start may hold connections. The first error is the one to report.
    await app.close().catch(() => {});
    throw error;
  }
  return { app, shutdown };
}
