import { z } from 'zod';

/** A key in a path. The columns are 32 bits wide, and PostgreSQL refuses to compare them with more. */
export const Id = z.coerce.number().pipe(z.int32());
