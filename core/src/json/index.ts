export { parseJson, type ParseJsonOptions } from './parse-json.js';
export { stringifyJson, type StringifyJsonOptions } from './stringify-json.js';
