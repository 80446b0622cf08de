import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../support/databases.js';
import { captureLogs } from '../../../support/logs.js';
import { inEmptyDatabase, runApplication, SCHEMA, V1 } from './application.js';

captureLogs();
const BODY = "insert into item values ('a;'); insert into item values ('b');";
const SCRIPTS = {
  mysql: {
    'a procedure': `create procedure fill() begin ${BODY} end; call fill();`,
    'a procedure between delimiters': `delimiter //\ncreate procedure fill() begin ${BODY} end//\ndelimiter ;\ncall fill();`,
    'a procedure without BEGIN': `delimiter //\ncreate procedure fill() if true then ${BODY} end if//\ncall fill()//`,
    'a procedure with a variable named end': `delimiter //
      create procedure fill() begin declare end int; create temporary table t (id int); drop table t; ${BODY} end//
      call fill()//`,
    'a procedure with columns named begin and end': `create table period (begin int, end int);
      create procedure fill() begin
        update period set begin = end, end = case when end > begin then begin else 0 end where begin is null;
        select case when true then 1 end into @one from item limit 0 for update;
        begin end; repeat ${BODY} until true end repeat;
      end; call fill();`,
  },
  postgresql: {
    'a procedure in dollar quotes': `create procedure fill() language plpgsql as $$ begin ${BODY} end $$; call fill();`,
    'BEGIN ATOMIC with labels named begin and end': `create procedure nothing() begin atomic end;
      create procedure fill() begin atomic select 1 as begin, 2 as end, 3 as end; ${BODY} end; call fill();`,
    'BEGIN ATOMIC': `create procedure fill() begin atomic ${BODY} end; call fill();`,
  },
  sqlite: {
    'a trigger': `create table t (id); create trigger fill after insert on t begin ${BODY} end; insert into t values (1);`,
  },
};

onEachDatabase('a body with semicolons stays whole', (test, database) => {
  for (const [name, script] of Object.entries(SCRIPTS[database.dialect])) {
    for (const file of [SCHEMA, V1]) {
      test(`${name} in ${file}`, () =>
        inEmptyDatabase(database, (url) =>
          runApplication(url, { [file]: `create table item (name varchar(9));\n${script}` }, async (jdbc) =>
            assert.deepEqual(await jdbc.queryForList('select name from item order by name'), ['a;', 'b']),
          ),
        ));
    }
  }
});
