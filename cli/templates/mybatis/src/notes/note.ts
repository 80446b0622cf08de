export class Note {
  id = 0;
  title = '';
}
