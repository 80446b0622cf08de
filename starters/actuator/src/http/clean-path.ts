import { VernalError } from '@vernal/core';

/** With a leading slash and no final one, so that the root is empty. */
export function cleanPath(key: string, path: string): string {
  if (!/^[\w./~-]*$/.test(path)) {
    throw new VernalError('VERNAL_BAD_ACTUATOR_PATH', `${key} is '${path}', which is not a plain path.`, {
      action: 'Use letters, digits, dots, dashes and slashes, as in /manage.',
    });
  }
  return path
    .split('/')
    .map((segment) => segment && `/${segment}`)
    .join('');
}
