import type { Environment } from '../environment.js';
import { resolveProfiles } from '../profiles/resolve-profiles.js';
import { type EnvironmentOptions, loadForProfiles } from './load-environment.js';

/** Lets `change` work on a loaded environment. If that changes the profiles, the files are made to match them. */
export async function followProfiles(
  environment: Environment,
  options: EnvironmentOptions,
  change: () => unknown,
): Promise<void> {
  const sources = environment.propertySources;
  const configured = () => resolveProfiles([...sources], options.additionalProfiles).active;
  const before = { active: String(environment.activeProfiles), configured: String(configured()) };
  const loaded = new Set([...sources].map(({ name }) => name));
  await change();

  const setInCode = String(environment.activeProfiles) !== before.active;
  if (!setInCode && String(configured()) === before.configured) return;
  const active = setInCode ? environment.activeProfiles : configured();
  environment.setActiveProfiles(...active);

  const wanted = [...loadForProfiles(options, active).propertySources];
  const isPresent = (name: string) => [...sources].some((source) => source.name === name);
  for (const name of loaded) if (!wanted.some((source) => source.name === name)) sources.remove(name);
  for (const [index, source] of wanted.entries()) {
    if (loaded.has(source.name) || isPresent(source.name)) continue;
    const lower = wanted.slice(index + 1).find(({ name }) => isPresent(name));
    const higher = wanted.slice(0, index).findLast(({ name }) => isPresent(name));
    if (lower) sources.addBefore(lower.name, source);
    else if (higher) sources.addAfter(higher.name, source);
    else sources.addLast(source);
  }
}
