pragma foreign_keys = off;

create table note (id integer primary key autoincrement, body text, bytes blob);
create table log (id integer primary key, message text);
create table team (id int primary key, lead_id int not null references person);
create table person (id int primary key, team_id int not null references team) without rowid;
create table "odd; ""name"" ?" (
  [a;b] text default 'a;b\c''d ? ${x} :name', -- It's kept; as written.
  `end` text /* begin; */
);
create table kinds (id int primary key, document text, big int, ratio real, anything any, twice int as (id * 2)) strict;
create table period (begin text, end text);
create index note_start on note (substr(body, 1, 9)) where body <> ';';
create virtual table search using fts5(body);
create virtual table area using rtree(id, low, high);

insert into note values (0, 'zero', x'00');
insert into team values (1, 2);
insert into person values (2, 1);
insert into "odd; ""name"" ?" default values;
insert into kinds values
  (1, '{"a": "q\"\\; ? 😀"}', 9223372036854775807, 1e999, '2024-03-31 02:30:00.123456'),
  (2, null, -9223372036854775808, 0.1, 1.0);
insert into search values ('spring; boot');
insert into area values (1, 0.5, 2);

create view long_note as select id, body || '; -- ?' as marked from note where length(body) > 5;

create trigger note_added after insert on note when new.body is not null
begin
  -- It's logged; once.
  insert into log (message) values (case when new.id > 0 then 'added; ' || new.id else 'end;' end);
  select 1;
end;
create trigger note_removed instead of delete on long_note begin delete from note where id = old.id; end;
create trigger period_added after insert on period
begin
  update period set end = begin where end is null;
  update period set begin = end;
end;
analyze;
