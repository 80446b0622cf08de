import { createPool, type RowDataPacket } from 'mysql2/promise';
import { FIND_BOOK } from '../books/queries.js';

export class BookFinder {
  readonly #pool;

  constructor(uri: string) {
    this.#pool = createPool({ uri: uri || undefined, connectionLimit: 10, trace: false });
  }

  async findById(id: number): Promise<RowDataPacket | undefined> {
    const [rows] = await this.#pool.execute<RowDataPacket[]>(FIND_BOOK, [id]);
    return rows[0];
  }
}
