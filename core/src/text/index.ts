export { camelCase, decapitalize, kebabCase, relaxedName, simpleName } from './names.js';
export { parseBoolean } from './parse-boolean.js';
