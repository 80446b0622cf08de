import { DataAccessError } from '../errors/index.js';

/** The migrations could not be found, locked or applied. Where one failed, the cause is its own error. */
export class MigrationError extends DataAccessError {}
