import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startTestApplication } from '@vernal/autoconfigure/testing';
import { TransactionTemplate } from '@vernal/starter-jdbc';
import { Application } from '../application.js';
import { NoteMapper } from './note-mapper.js';
import { Note } from './note.js';

test('a note is found by a part of its title', async (t) => {
  const context = await startTestApplication(Application, { profiles: ['test'] });
  t.after(() => context.close());
  const notes = context.getBean(NoteMapper);

  await context.getBean(TransactionTemplate).execute(async (status) => {
    status.setRollbackOnly(); // leaves the database as it was
    const note = Object.assign(new Note(), { title: 'Sow the radishes' });
    await notes.insert(note);
    await notes.insert(Object.assign(new Note(), { title: 'Mend the fence' }));
    assert.deepEqual((await notes.search('radish')).at(-1), note);
  });
});
