export { configureLogging, type LogLevel, type LogSettings } from './log-settings.js';
export { getLogger, type LogFields, type Logger } from './logger.js';
