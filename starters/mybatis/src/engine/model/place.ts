import { describePlace } from '@vernal/core/support';
import { MybatisError } from './mybatis-error.js';

/** Where something is declared. For an annotation, `file` names the method and there is no line. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

export { describePlace };

export function errorAt(
  { file, line }: Place,
  code: string,
  message: string,
  action: string,
  cause?: unknown,
): MybatisError {
  const place = { file, line };
  return new MybatisError(code, `${describePlace(place)}: ${message}`, {
    action,
    cause,
    diagnosis: { place, summary: message },
  });
}
