import { Integer } from '@vernal/core';
import {
  DeleteMapping,
  GetMapping,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatusError,
  RestController,
} from '@vernal/starter-web';
import { NoteMapper } from './note-mapper.js';
import { Note } from './note.js';

@RestController()
@RequestMapping('/notes')
export class NoteController {
  constructor(private readonly notes: NoteMapper) {}

  @GetMapping()
  search(@RequestParam({ name: 'q', required: false }) text?: string): Promise<Note[]> {
    return this.notes.search(text);
  }

  @GetMapping('/{id}')
  async find(@PathVariable({ type: Integer }) id: number): Promise<Note> {
    const note = await this.notes.findById(id);
    if (!note) throw new ResponseStatusError(404, `There is no note ${id}.`);
    return note;
  }

  @PostMapping()
  async create(@RequestBody() note: Note): Promise<ResponseEntity<Note>> {
    if (!note.title || note.title.length > 200) throw new ResponseStatusError(400, 'A title has 1 to 200 characters.');
    await this.notes.insert(note);
    return ResponseEntity.created(`/notes/${note.id}`, note);
  }

  @DeleteMapping('/{id}')
  async delete(@PathVariable({ type: Integer }) id: number): Promise<void> {
    await this.notes.delete(id);
  }
}
