export * from './controllers/index.js';
export { WebAutoConfiguration } from './autoconfigure/web-auto-configuration.js';
export { CrossOrigin, type CrossOriginOptions } from './cors/cross-origin.js';
export { HandlerInterceptor } from './interceptors/handler-interceptor.js';
export { RequestScope } from './scope/request-scope.js';
export { FastifyPluginBean, type FastifyPluginBeanSettings } from './server/fastify-plugin-bean.js';
export { WebServer } from './server/web-server.js';
