import { VernalError } from '@vernal/core';

export function noUrl(key: string): VernalError {
  return new VernalError('VERNAL_NO_DATABASE_URL', `${key} has no url.`, {
    action: `Set ${key}.url, or activate the profile that does.`,
  });
}
