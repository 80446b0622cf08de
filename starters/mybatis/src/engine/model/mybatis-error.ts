import { VernalError } from '@vernal/core/support';

/** A mistake in a mapper, in the configuration or in a call. What the database refuses is a `DataAccessError`. */
export class MybatisError extends VernalError {}
