import { z } from 'zod';

export const Customer = z.string().trim().min(1, 'Enter a name.').max(100, 'Use at most 100 characters.');

export const OrderRequest = z.object({
  customer: Customer,
  items: z
    .array(z.object({ bookId: z.int32().positive(), quantity: z.int().min(1).max(1000) }))
    .min(1)
    .max(50),
});

export type OrderRequest = z.infer<typeof OrderRequest>;
