import { Integer } from '@vernal/core';
import {
  Controller,
  ExceptionHandler,
  GetMapping,
  ModelAndView,
  ModelAttribute,
  PathVariable,
  PostMapping,
  RequestParam,
  ResponseStatusError,
} from '@vernal/starter-web';
import { z } from 'zod';
import { Id } from '../id.js';
import { Catalogue } from '../books/catalogue.js';
import { Customer } from '../orders/order-request.js';
import { OrderService } from '../orders/order-service.js';
import { OutOfStockError } from '../orders/out-of-stock-error.js';

const CheckoutForm = z.object({ customer: Customer, quantity: z.coerce.number().int().min(1).max(1000) });
type CheckoutForm = z.infer<typeof CheckoutForm>;

/** The pages. Their templates are in resources/templates. */
@Controller()
export class StorefrontController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly orders: OrderService,
  ) {}

  @GetMapping('/')
  async books(
    @RequestParam('q') text = '',
    @RequestParam() genre = '',
    @RequestParam({ type: Integer }) page = 0,
  ): Promise<ModelAndView> {
    const [books, genres] = await Promise.all([this.catalogue.search({ text, genre }, page), this.catalogue.genres()]);
    return new ModelAndView('books', { books, genres, text, genre });
  }

  @GetMapping('/books/{id}')
  async book(@PathVariable({ schema: Id }) id: number): Promise<ModelAndView> {
    return new ModelAndView('book', { book: await this.catalogue.get(id) });
  }

  @GetMapping('/books/{id}/checkout')
  async checkout(@PathVariable({ schema: Id }) id: number): Promise<ModelAndView> {
    return new ModelAndView('checkout', { book: await this.catalogue.get(id), form: { customer: '', quantity: 1 } });
  }

  @PostMapping('/books/{id}/checkout')
  async order(
    @PathVariable({ schema: Id }) id: number,
    @ModelAttribute(CheckoutForm) form: CheckoutForm,
  ): Promise<ModelAndView | string> {
    try {
      const order = await this.orders.place({
        customer: form.customer,
        items: [{ bookId: id, quantity: form.quantity }],
      });
      return `redirect:/orders/${order.id}`;
    } catch (error) {
      if (!(error instanceof OutOfStockError)) throw error;
      const model = { book: await this.catalogue.get(id), form, problem: error.message };
      return new ModelAndView('checkout', model, { status: error.status });
    }
  }

  @GetMapping('/orders/{id}')
  async receipt(@PathVariable({ schema: Id }) id: number): Promise<ModelAndView> {
    return new ModelAndView('order', { order: await this.orders.get(id) });
  }

  @ExceptionHandler(ResponseStatusError)
  problem({ status, message }: ResponseStatusError): ModelAndView {
    return new ModelAndView('problem', { message }, { status });
  }
}
