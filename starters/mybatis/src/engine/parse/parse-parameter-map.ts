import type { ElementReader } from './element-reader.js';

/** A legacy `<parameterMap>`, as the `#{}` that each of its parameters stands for. */
export function parseParameterMap(reader: ElementReader): string[] {
  return reader
    .checkAttributes()
    .children(['parameter'])
    .map((parameter) => {
      const options = ['javaType', 'jdbcType', 'mode', 'resultMap', 'scale', 'typeHandler'].flatMap((name) => {
        const value = parameter.optional(name);
        return value === undefined ? [] : `, ${name === 'scale' ? 'numericScale' : name}=${value}`;
      });
      return `#{${parameter.required('property')}${options.join('')}}`;
    });
}
