import { Model } from './model.js';
import type { ResponseHeaders, ResponseOptions } from './response-entity.js';

/**
 * A view (or `redirect:/path`) with its values.
 *
 * @example
 * return new ModelAndView('checkout', { problem: 'Out of stock' }, { status: 409 });
 */
export class ModelAndView {
  readonly view: string;
  readonly model: Record<string, unknown>;
  readonly status: number | undefined;
  readonly headers: ResponseHeaders;

  constructor(view: string, model: object = {}, { status, headers = {} }: ResponseOptions = {}) {
    this.view = view;
    this.model = model instanceof Model ? model.asMap() : { ...model };
    this.status = status;
    this.headers = headers;
  }
}
