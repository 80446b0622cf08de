export { MapperWatcher, type MapperWatcherOptions } from './mapper-watcher.js';
