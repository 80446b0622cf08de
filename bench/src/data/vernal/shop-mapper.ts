import { affected, many, Mapper, one } from '@vernal/starter-mybatis';
import { Author, User } from '../common/model.js';

@Mapper()
export class ShopMapper {
  findUser(filter: { id?: number; name?: string; city?: string }) {
    return one(User);
  }

  listUsers(first: number, last: number) {
    return many(User);
  }

  listAuthors(first: number, last: number) {
    return many(Author);
  }

  add(id: number, cents: number) {
    return affected();
  }

  balance(id: number) {
    return one(Number);
  }
}
