/** What one configuration file may hold. The size and the nesting are those that Spring Boot's YAML parser allows. */
export const LIMITS = { fileBytes: 3 * 1024 * 1024, nesting: 50, values: 100_000, keyLength: 1000 } as const;
