import { Between, DataSource, EntitySchema } from 'typeorm';
import { Author, Book, User } from '../common/model.js';
import { type Database, POOL_SIZE, type Store } from '../common/store.js';

const id = { type: Number, primary: true };
const text = { type: String };
const integer = { type: Number };

const ENTITIES = [
  new EntitySchema<User>({
    name: 'User',
    target: User,
    tableName: 'users',
    columns: {
      id,
      name: text,
      email: text,
      city: text,
      age: integer,
      score: { type: 'double precision' },
      createdAt: { type: Date, name: 'created_at' },
    },
  }),
  new EntitySchema<Author>({
    name: 'Author',
    target: Author,
    tableName: 'author',
    columns: { id, name: text, country: text },
    relations: { books: { type: 'one-to-many', target: 'Book', inverseSide: 'author' } },
  }),
  new EntitySchema<Book & { author: Author }>({
    name: 'Book',
    target: Book,
    tableName: 'book',
    columns: { id, title: text, pages: integer },
    relations: { author: { type: 'many-to-one', target: 'Author', joinColumn: { name: 'author_id' } } },
  }),
];

export async function open({ dialect, url }: Database): Promise<Store> {
  const options = { url, poolSize: POOL_SIZE, entities: ENTITIES };
  const source = await new DataSource(
    dialect === 'mysql'
      ? { type: 'mariadb', trace: false, ...options }
      : { type: 'postgres', extra: { idleTimeoutMillis: 0 }, ...options },
  ).initialize();
  const users = source.getRepository(User);
  const authors = source.getRepository(Author);
  return {
    findUser: (key) => users.findOneBy({ id: key }),
    listUsers: (first, last) => users.find({ where: { id: Between(first, last) }, order: { id: 'ASC' } }),
    listAuthors: (first, last) =>
      authors.find({
        where: { id: Between(first, last) },
        relations: { books: true },
        order: { id: 'ASC', books: { id: 'ASC' } },
      }),
    close: () => source.destroy(),
  };
}
