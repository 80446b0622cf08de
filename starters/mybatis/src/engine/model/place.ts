import { MybatisError } from './mybatis-error.js';

/** Where something is declared. For an annotation, `file` names the method and there is no line. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** `UserMapper.xml:6` */
export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function errorAt(place: Place, code: string, message: string, action: string): MybatisError {
  return new MybatisError(code, `${describePlace(place)}: ${message}`, { action });
}
