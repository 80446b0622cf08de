/** One document of a file: each flattened key with its text and its line. */
export type ParsedDocument = Map<string, { readonly text: string; readonly line: number }>;
