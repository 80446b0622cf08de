import type { ApplicationContext, Class } from '@vernal/core';
import { describeClass, didYouMean, lineage } from '@vernal/core/support';
import { Controller } from '../decorators/controller.js';
import { RequestMapping, type RequestMappingOptions } from '../decorators/request-mapping.js';
import type { Mistakes } from '../http/mistakes.js';
import type { RequestMethod, RouteHandler } from '../http/route-handler.js';

/** Those of a mapping that names none. It gives way to one that does. */
export const ANY_METHOD: readonly RequestMethod[] = Object.freeze(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']);

const METHODS = [...ANY_METHOD, 'HEAD', 'OPTIONS'];
const OPTIONS = ['path', 'method', 'consumes', 'produces'];

const listed = <T>(given: T | readonly T[] | undefined): T[] => [given ?? []].flat() as T[];

/** The beans whose class is known. Creates none. */
export function beanClasses(context: ApplicationContext): { bean: string; type: Class }[] {
  return context.getBeanDefinitionNames().flatMap((bean) => {
    const type = context.getBeanDefinition(bean).abstract ? undefined : context.getType(bean);
    return typeof type === 'function' ? [{ bean, type: type as Class }] : [];
  });
}

export function findRoutes(context: ApplicationContext, mistakes: Mistakes): RouteHandler[] {
  return beanClasses(context).flatMap(({ bean, type }) =>
    RequestMapping.membersOf(type).flatMap(({ member, isStatic, values }) => {
      const method = String(member);
      const refuse = (message: string, action: string): [] => {
        mistakes.add(`${describeClass(type)}, ${method}()`, message, action);
        return [];
      };
      if (Controller.valuesOn(type).length === 0) {
        return refuse(
          'it has a mapping, but its class is no controller.',
          'Mark the class @RestController() or @Controller().',
        );
      }
      if (isStatic || typeof member === 'symbol') {
        return refuse('a static or symbol-named method cannot be mapped.', 'Make it an ordinary method.');
      }
      const shared = classMapping(type);
      return values.flatMap((own) => {
        const stray = Object.keys({ ...shared, ...own }).find((name) => !OPTIONS.includes(name));
        if (stray) {
          const message = `its mapping has the unknown option '${stray}'.${didYouMean(stray, OPTIONS)}`;
          return refuse(message, `The options of a mapping are ${OPTIONS.join(', ')}.`);
        }
        const methods = [...new Set([...listed(shared.method), ...listed(own.method)])];
        const unknown = methods.find((name) => !METHODS.includes(name));
        if (unknown) return refuse(`'${unknown}' is no HTTP method.`, `Use one of ${METHODS.join(', ')}.`);
        const consumes = listed(own.consumes ?? shared.consumes);
        const produces = listed(own.produces ?? shared.produces);
        const httpMethods = methods.length > 0 ? methods : ANY_METHOD;
        const resolved = ({ path }: RequestMappingOptions): string[] =>
          (listed(path).length > 0 ? listed(path) : ['']).map((each) => context.environment.resolvePlaceholders(each));
        return resolved(shared)
          .flatMap((start) => resolved(own).map((end) => join(start, end)))
          .map((pattern) => ({ bean, type, method, pattern, httpMethods, consumes, produces }));
      });
    }),
  );
}

export function classMapping(type: Class): RequestMappingOptions {
  return lineage(type).flatMap((owner) => RequestMapping.valuesOn(owner))[0] ?? {};
}

const join = (start: string, end: string): string => `/${start}${end && '/'}${end}`.replace(/\/{2,}/g, '/');
