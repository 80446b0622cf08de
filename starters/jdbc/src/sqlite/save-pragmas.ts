import type { Database } from 'better-sqlite3';

/** Those that belong to the connection and not to the file. query_only is first, since it would hinder the others. */
const PRAGMAS =
  `query_only foreign_keys defer_foreign_keys ignore_check_constraints recursive_triggers legacy_alter_table
  writable_schema trusted_schema reverse_unordered_selects automatic_index read_uncommitted count_changes
  full_column_names short_column_names cell_size_check synchronous fullfsync checkpoint_fullfsync secure_delete
  locking_mode busy_timeout max_page_count cache_size cache_spill mmap_size temp_store wal_autocheckpoint
  journal_size_limit analysis_limit threads journal_mode`.split(/\s+/);

/** Gives what sets the connection's pragmas back to what they are now. */
export function savePragmas(database: Database): () => void {
  const read = (name: string): string => String(database.pragma(name, { simple: true }));
  // case_sensitive_like cannot be read.
  const isCaseSensitive = (): boolean => !database.prepare("select 'a' like 'A'").pluck().get();
  const saved = new Map(PRAGMAS.map((name) => [name, read(name)]));
  const wasCaseSensitive = isCaseSensitive();
  return () => {
    for (const [name, value] of saved) {
      const current = read(name);
      // WAL is a property of the file, which a script may change like any other.
      const isOfFile = name === 'journal_mode' && (current === 'wal' || value === 'wal');
      if (current !== value && !isOfFile) database.pragma(`${name} = ${value}`);
    }
    if (isCaseSensitive() !== wasCaseSensitive) database.pragma(`case_sensitive_like = ${wasCaseSensitive}`);
  };
}
