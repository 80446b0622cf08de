import path from 'node:path';
import { type AbstractClass, type ApplicationContext, Component } from '@vernal/core';
import { declaredClasses, declaringFile, describeClass, diagnosisOf, getLogger, lineage } from '@vernal/core/support';
import { Controller } from '../decorators/controller.js';
import { RequestMapping } from '../decorators/request-mapping.js';
import { beanClasses, classMapping } from './find-routes.js';

const log = getLogger('vernal.web');

/** Names the classes whose routes are missing, or are not where their author means them to be. */
export function warnOfLostRoutes(context: ApplicationContext): void {
  const beans = beanClasses(context).map(({ type }) => type);
  for (const type of beans) {
    const [name] = Controller.valuesOn(type);
    if (!name?.includes('/') || classMapping(type).path !== undefined) continue;
    warn(type, `has '${name}' as its bean's name, which is not a path. For a path, add @RequestMapping('${name}').`);
  }

  const declared = declaredClasses();
  const unmarked = declared.filter(
    (type) => RequestMapping.membersOf(type).length > 0 && Component.valuesOn(type).length === 0,
  );
  if (unmarked.length === 0) return;
  const used = new Set([...beans, ...declared.flatMap((type) => lineage(type).slice(1)), ...beans.flatMap(lineage)]);
  for (const type of unmarked.filter((each) => !used.has(each) && isInApplication(each, context))) {
    warn(type, 'has routes, which are not served because it is no bean. Mark it @RestController() or @Controller().');
  }
}

function isInApplication(type: AbstractClass, { root }: ApplicationContext): boolean {
  const folders = path.relative(root, declaringFile(type) ?? '').split(path.sep);
  return !folders.includes('..') && !folders.includes('node_modules');
}

function warn(type: AbstractClass, problem: string): void {
  log.diagnose(`${describeClass(type)} ${problem}`, diagnosisOf(type));
}
