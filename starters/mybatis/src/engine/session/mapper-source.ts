import { SqlOperations } from '../execute/sql-operations.js';

/** Statements by id, and through mapper classes. */
export abstract class MapperSource extends SqlOperations {}
