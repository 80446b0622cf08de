import { readdirSync } from 'node:fs';
import type { Suite } from './suite.js';

const FOLDER = new URL('../suites/', import.meta.url);

/** Each module in suites/ exports `suites`, and imports a peer only inside that peer's contender. */
export async function loadSuites(): Promise<Suite[]> {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith('.js'));
  const modules = await Promise.all(names.sort().map((name) => import(new URL(name, FOLDER).href)));
  return modules.flatMap((module: { suites: Suite[] }) => module.suites);
}
