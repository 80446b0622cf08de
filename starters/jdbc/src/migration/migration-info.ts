/** Where one migration stands, as `vernal migrations` lists it. */
export interface MigrationInfo {
  /** The file, relative to its location. */
  readonly script: string;
  /** A repeatable script has none. */
  readonly version?: string;
  readonly state: 'applied' | 'pending' | 'changed' | 'failed';
  /** What else there is to know, such as why it will not run. */
  readonly note?: string;
}
