import { Integer } from '@vernal/core';
import type { Page } from '@vernal/starter-mybatis';
import {
  GetMapping,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  RestController,
} from '@vernal/starter-web';
import { Id } from '../id.js';
import type { Order } from './order.js';
import { OrderRequest } from './order-request.js';
import { OrderService } from './order-service.js';

@RestController()
@RequestMapping('/api/orders')
export class OrderController {
  constructor(private readonly orders: OrderService) {}

  @PostMapping()
  async place(@RequestBody(OrderRequest) request: OrderRequest): Promise<ResponseEntity<Order>> {
    const order = await this.orders.place(request);
    return ResponseEntity.created(`/api/orders/${order.id}`, order);
  }

  @GetMapping()
  latest(@RequestParam({ type: Integer }) page = 0): Promise<Page<Order>> {
    return this.orders.latest(page);
  }

  @GetMapping('/{id}')
  get(@PathVariable({ schema: Id }) id: number): Promise<Order> {
    return this.orders.get(id);
  }
}
