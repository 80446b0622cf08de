export interface OrderItem {
  bookId: number;
  quantity: number;
}

export class Order {
  id = 0;
  customer = '';
}
