import { didYouMean, getLogger, VernalError } from '@vernal/core/support';
import type { HealthEndpointProperties, HealthGroupProperties } from '../settings/endpoint-properties.js';
import { namesId } from '../settings/is-exposed.js';
import { HealthGroup } from './health-group.js';

const log = getLogger('vernal.actuator');
const PREFIX = 'management.endpoint.health';

/** The configured groups and the two probes, by name. */
export function readGroups(properties: HealthEndpointProperties, ids: readonly string[]): Map<string, HealthGroup> {
  const groups = new Map<string, Partial<HealthGroupProperties>>(Object.entries(properties.group));
  if (properties.validateGroupMembership) for (const [name, group] of groups) checkMembers(name, group, ids);

  const { liveness, readiness } = properties.group;
  if (properties.probes.enabled || liveness) {
    const include = liveness?.include ?? ['livenessState'];
    if (include.some((id) => id.split('/')[0] === 'db'))
      log.warn(`${PREFIX}.group.liveness.include names db, which is left out: a restart does not mend a database.`);
    groups.set('liveness', { ...liveness, include, exclude: [...(liveness?.exclude ?? []), 'db'] });
  }
  if (properties.probes.enabled || readiness) {
    const include = [...(readiness?.include ?? ids.filter((id) => id !== 'livenessState')), 'readinessState'];
    groups.set('readiness', { ...readiness, include });
  }
  return new Map([...groups].map(([name, group]) => [name, new HealthGroup(properties, group)]));
}

function checkMembers(name: string, group: Partial<HealthGroupProperties>, ids: readonly string[]): void {
  for (const member of [...(group.include ?? []), ...(group.exclude ?? [])]) {
    const [id = member] = member.split('/');
    if (id === '*' || namesId(ids, id)) continue;
    throw new VernalError(
      'VERNAL_UNKNOWN_HEALTH_INDICATOR',
      `${PREFIX}.group.${name} names the health indicator '${id}', which does not exist.${didYouMean(id, ids)}`,
      { action: `Use one of ${ids.join(', ')}, or set ${PREFIX}.validate-group-membership to false.` },
    );
  }
}
