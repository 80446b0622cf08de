export { RedisAutoConfiguration } from './redis-auto-configuration.js';
