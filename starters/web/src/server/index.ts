export { RequestScope } from '../scope/request-scope.js';
export { FastifyPluginBean, type FastifyPluginBeanSettings } from './fastify-plugin-bean.js';
export { WebServer } from './web-server.js';
