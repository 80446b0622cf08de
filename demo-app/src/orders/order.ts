export class OrderItem {
  bookId = 0;
  title = '';
  quantity = 0;
  /** What one copy cost when it was ordered. */
  priceCents = 0;
}

export class Order {
  id = 0;
  customer = '';
  placedAt = new Date();
  totalCents = 0;
  items: OrderItem[] = [];
}
