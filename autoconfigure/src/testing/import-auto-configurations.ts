import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { type Class, type ConfigurationContext, DeferredImportSelector, Import } from '@vernal/core';
import { declaringFile } from '@vernal/core/support';
import { selectAutoConfigurations } from '../selection/select-auto-configurations.js';

/** A configuration that treats these classes as an application treats those of its starters. */
export function importAutoConfigurations(types: readonly Class[]): Class {
  const candidates = [...new Set(types)].map((type) => ({ type, packageName: packageOf(declaringFile(type) ?? '') }));
  class GivenSelector extends DeferredImportSelector {
    selectImports(_importing: Class, context: ConfigurationContext): Class[] {
      return selectAutoConfigurations(candidates, [], context);
    }
  }
  @Import(GivenSelector)
  class GivenAutoConfigurations {}
  return GivenAutoConfigurations;
}

function packageOf(file: string): string {
  const folder = path.dirname(file);
  if (folder === file) return '';
  const manifest = path.join(folder, 'package.json');
  const { name } = (existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8').trim()) : {}) as { name?: string };
  return name ?? packageOf(folder);
}
