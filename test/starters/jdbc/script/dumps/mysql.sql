-- Sent a paragraph at a time to the server, which needs no DELIMITER.
set sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO', foreign_key_checks = 0;

create table note (id int auto_increment primary key, body mediumtext, bytes mediumblob) charset utf8mb4;
create table log (id int auto_increment primary key, message varchar(200)) charset utf8mb4;
create table team (id int primary key, lead_id int not null, foreign key (lead_id) references person (id));
create table person (id int primary key, team_id int not null, foreign key (team_id) references team (id));
create table `odd; ``name`` ?` (
  `delimiter` varchar(40) default 'a;b\\c''d ? ${x}' comment 'it''s; -- /* é */ #',
  `end` enum('a;', 'b''', '?')
) charset utf8mb4 comment '; */ --';
create table kinds (
  id int primary key,
  flag bit(1),
  bits bit(64),
  fixed binary(4),
  shape geometry,
  document json,
  amount decimal(65, 30),
  big bigint unsigned,
  ratio double,
  moment timestamp(6) null,
  local_time datetime(6),
  legacy varchar(10) charset latin1,
  twice int as (id * 2) stored
) charset utf8mb4;

insert into note values (0, 'zero', x'00');
insert into team values (1, 2);
insert into person values (2, 1);
insert into `odd; ``name`` ?` (`end`) values ('b''');
insert into kinds (id, flag, bits, fixed, shape, document, amount, big, ratio, moment, local_time, legacy) values
  (1, 1, x'ff275c000a0d1a80', x'c3a92700', st_geomfromtext('polygon((0 0, 1.1 0, -1.7 3.3, 0 0))'),
    '{"a": "q\\"\\\\; ? 😀", "n": 12345678901234567890}',
    12345678901234567890123456789012345.123456789012345678901234567891, 18446744073709551615, 1.7976931348623157e308,
    '2024-03-31 02:30:00.123456', '9999-12-31 23:59:59.999999', 'é€ÿ'),
  (2, 0, 0, x'f09f9880', point(1, 2), 'null', -0.000000000000000000000000000001, 0, 0.1, null, null, ''),
  (3, null, null, null, null, null, null, null, null, null, null, null);

create view long_note as select id, concat(body, '; -- ? é') as marked from note where length(body) > 5;
create view a_view_of_a_view as select count(*) as total from long_note;

create trigger note_added after insert on note for each row
begin
  -- It's logged; once.
  if new.body is not null then
    insert into log (message) values (concat('added; ', new.id));
  end if;
end;
create trigger note_removed after delete on note for each row insert into log (message) values ('removed;; é');

create procedure add_notes(in total int)
counting: begin
  declare done int default 0; # That's a comment; too.
  while done < total do
    set done = done + 1;
    insert into log (message) values (case when done = 1 then 'first;; $$ //' else if(done = 2, '?', '
DELIMITER ;
') end);
  end while;
  /* end; */
end counting;
create function label(id int) returns varchar(40) charset utf8mb4 deterministic return concat('é;\\', id);

set sql_mode = 'NO_BACKSLASH_ESCAPES';
create function backslash() returns varchar(9) deterministic begin declare mark char(1) default '\'; return concat(mark, ';'); end;
set sql_mode = 'ANSI_QUOTES';
create procedure quoted() begin select 1 as "a;b"; select 2; end;
set sql_mode = default;
