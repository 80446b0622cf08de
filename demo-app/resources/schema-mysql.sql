drop table if exists shop_order_item;
drop table if exists shop_order;
drop table if exists shop_book;

create table shop_book (
  id integer primary key,
  title varchar(200) not null,
  author varchar(100) not null,
  genre varchar(30) not null,
  price_cents integer not null,
  stock integer not null check (stock >= 0)
);

create table shop_order (
  id integer auto_increment primary key,
  customer varchar(100) not null
);

create table shop_order_item (
  order_id integer not null references shop_order (id),
  book_id integer not null references shop_book (id),
  quantity integer not null check (quantity > 0)
);
