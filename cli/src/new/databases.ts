/** Each database, with the driver that an application on it depends on. */
export const DATABASES = {
  sqlite: { 'better-sqlite3': '^12.6.2' },
  mysql: { mysql2: '~3.27.0' },
  postgres: { pg: '~8.23.0' },
} as const;

export type Database = keyof typeof DATABASES;

/** The project's name, as one that SQL takes without quotes. */
export function databaseName(project: string): string {
  return project.replace(/\W/g, '_').replace(/^\d/, 'db_$&').slice(0, 63);
}
