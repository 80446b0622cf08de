import type { ResourceLoader } from '@vernal/core';
import { ResponseBody } from '../controllers/decorators/controller.js';
import type { RouteHandler, ViewRenderer } from '../controllers/http/route-handler.js';
import type { LiquidViews } from '../views/liquid-views.js';

/** LiquidJS is loaded now if a method returns views, and otherwise only if one is asked for after all. */
export async function prepareViews(
  routes: readonly RouteHandler[],
  resources: ResourceLoader,
  contextPath: string,
): Promise<ViewRenderer> {
  let views: Promise<LiquidViews> | undefined;
  const load = (): Promise<LiquidViews> =>
    (views ??= import('../views/liquid-views.js').then(({ LiquidViews }) => new LiquidViews(resources, contextPath)));
  const returnsViews = ({ type, method }: RouteHandler): boolean =>
    ResponseBody.valuesOn(type).length + ResponseBody.valuesOn(type, method).length === 0;
  if (routes.some(returnsViews)) await load();
  return async (view, model) => (await load()).render(view, model);
}
