create table if not exists note (
  id integer auto_increment primary key,
  title varchar(200) not null
);
