export class User {
  id = 0;
  name = '';
  email = '';
  city = '';
  age = 0;
  score = 0;
  createdAt: Date | null = null;
}

export class Book {
  id = 0;
  title = '';
  pages = 0;
}

export class Author {
  id = 0;
  name = '';
  country = '';
  /** TypeORM refuses an initial array. */
  books?: Book[];
}

/** Copies a peer's plain row into a `User`. */
export function toUser(row: User): User {
  const user = new User();
  user.id = row.id;
  user.name = row.name;
  user.email = row.email;
  user.city = row.city;
  user.age = row.age;
  user.score = row.score;
  user.createdAt = row.createdAt;
  return user;
}
