import { didYouMean, VernalError } from '../../errors/index.js';
import { getLogger } from '../../logging/index.js';
import { findListProperties } from '../lookup/read-list.js';
import type { PropertySource } from '../sources/property-source.js';
import { findDescendants } from '../lookup/find-property.js';
import { PropertyName } from '../lookup/property-name.js';

export const ON_PROFILE = 'spring.config.activate.on-profile';
export const ON_CLOUD_PLATFORM = 'spring.config.activate.on-cloud-platform';

/** Refuses keys that would have no effect. `late` says that the document is read only once the profiles are known. */
export function checkDocument(source: PropertySource, late: boolean): void {
  const placeOf = (key: string): string | undefined => {
    const [found] = findListProperties(source, key);
    return found && String(source.getOrigin(found.key));
  };

  const legacy = placeOf('spring.profiles');
  if (legacy && findListProperties(source, 'spring.profiles').some(({ text }) => text !== '')) {
    throw new VernalError('VERNAL_BAD_CONFIG_KEY', `${legacy}: spring.profiles no longer selects a document.`, {
      action: `Write ${ON_PROFILE} in its place.`,
    });
  }

  for (const { key, rest } of findDescendants([source], PropertyName.of('spring.config.activate'))) {
    if (rest[0]?.id === 'onprofile' || rest[0]?.id === 'oncloudplatform') continue;
    throw new VernalError(
      'VERNAL_BAD_CONFIG_KEY',
      `${source.getOrigin(key)}: ${key} is not a condition.${didYouMean(key, [ON_PROFILE, ON_CLOUD_PLATFORM])}`,
      { action: 'Correct or remove it: without a condition, the document always applies.' },
    );
  }

  if (!late && !placeOf(ON_PROFILE)) return;
  for (const key of ['spring.profiles.active', 'spring.profiles.include', 'spring.profiles.default']) {
    const place = placeOf(key);
    if (!place) continue;
    // Spring Boot starts with such a file, so Vernal must too.
    if (!late && key === 'spring.profiles.active') {
      getLogger('vernal.environment').warn(
        `${key} (${place}) activates nothing, because its document depends on a profile. Use spring.profiles.group.<name>.`,
      );
      continue;
    }
    throw new VernalError(
      'VERNAL_BAD_CONFIG_KEY',
      `${place}: ${key} cannot be set in a file or document that itself depends on a profile.`,
      { action: 'Move it to application.yml, or list the profiles there under spring.profiles.group.<name>.' },
    );
  }
}
