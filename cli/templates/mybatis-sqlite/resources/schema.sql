create table if not exists note (
  id integer primary key,
  title varchar(200) not null
);
