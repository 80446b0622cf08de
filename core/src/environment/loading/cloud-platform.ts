import { didYouMean, VernalError } from '../../errors/index.js';
import { type ListItem, readList } from '../lookup/read-list.js';
import type { PropertySource } from '../sources/property-source.js';

/** Each platform, and the variables that give it away. */
const PLATFORMS = new Map<string, readonly string[]>([
  ['cloud-foundry', ['VCAP_APPLICATION']],
  ['heroku', ['DYNO']],
  ['sap', ['HC_LANDSCAPE']],
  ['nomad', ['NOMAD_ALLOC_ID']],
  ['kubernetes', ['KUBERNETES_SERVICE_HOST', 'KUBERNETES_SERVICE_PORT']],
  ['azure-app-service', ['WEBSITE_SITE_NAME', 'WEBSITE_INSTANCE_ID']],
  ['aws-ecs', ['ECS_CONTAINER_METADATA_URI_V4']],
  ['none', []],
]);

/** Whether the application runs on a platform, going by `spring.main.cloud-platform` or else by the variables. */
export function runsOn(platform: ListItem, sources: readonly PropertySource[]): boolean {
  const [forced] = readList(sources, 'spring.main.cloud-platform') ?? [];
  const isSet = (variable: string): boolean => sources.some((source) => source.getProperty(variable) !== undefined);
  const detected = [...PLATFORMS].find(([, variables]) => variables.every(isSet))?.[0];
  return nameOf(platform) === (forced ? nameOf(forced) : detected);
}

function nameOf({ text, origin }: ListItem): string {
  const name = text.toLowerCase().replaceAll('_', '-');
  if (PLATFORMS.has(name)) return name;
  throw new VernalError(
    'VERNAL_BAD_CONFIG_KEY',
    `${origin}: '${text}' is not a cloud platform.${didYouMean(name, PLATFORMS.keys())}`,
    { action: `Use one of: ${[...PLATFORMS.keys()].join(', ')}.` },
  );
}
