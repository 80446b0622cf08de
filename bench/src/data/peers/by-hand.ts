import { Author, Book, User } from '../common/model.js';

export type UserRow = [number, string, string, string, number, number, Date];
export type JoinRow = [number, string, string, number | null, string, number];

const USERS = 'select id, name, email, city, age, score, created_at from users';

/** The statements of the mapper file, with a driver's placeholders. */
export function statements(first: string, second: string) {
  return {
    findUser: `${USERS} where id = ${first}`,
    listUsers: `${USERS} where id between ${first} and ${second} order by id`,
    listAuthors: `select a.id, a.name, a.country, b.id as book_id, b.title, b.pages
      from author a left join book b on b.author_id = a.id where a.id between ${first} and ${second} order by a.id, b.id`,
    add: `update account set cents = cents + ${first} where id = ${second}`,
    balance: `select cents from account where id = ${first}`,
  };
}

export function readUser(row: UserRow): User {
  const user = new User();
  user.id = row[0];
  user.name = row[1];
  user.email = row[2];
  user.city = row[3];
  user.age = row[4];
  user.score = row[5];
  user.createdAt = row[6];
  return user;
}

/** Relies on the order of the rows, and so needs no table of the authors seen. */
export function groupAuthors(rows: readonly JoinRow[]): Author[] {
  const authors: Author[] = [];
  let author: Author | undefined;
  for (const row of rows) {
    if (author?.id !== row[0]) {
      authors.push((author = new Author()));
      author.id = row[0];
      author.name = row[1];
      author.country = row[2];
      author.books = [];
    }
    if (row[3] === null) continue;
    const book = new Book();
    book.id = row[3];
    book.title = row[4];
    book.pages = row[5];
    author.books?.push(book);
  }
  return authors;
}
