import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export interface Tree {
  /** Named from the folder. */
  readonly mappers: { readonly file: string; readonly bytes: Buffer }[];
  /** The types with which Java sources declare each field or parameter name. */
  readonly javaTypes: Map<string, Set<string>>;
}

/** Build output holds copies of the mappers. Below `src`, these are packages like any other. */
const OUTPUT = new Set(['target', 'build', 'out', 'bin', 'dist']);
const ROOT_IS_MAPPER = /^[^<]*<(?:!DOCTYPE\s+mapper\b|mapper[\s>])/;
const DECLARATION =
  /\b(String|Integer|Long|Short|Byte|Double|Float|Boolean|Big\w+|Date|Local\w+|int|long|short|byte|double|float|boolean)\s+(\w+)\s*[;=,)]/g;

/** Finds the mapper XML in a folder, which may be a Java project. */
export function readTree(folder: string): Tree {
  const tree: Tree = { mappers: [], javaTypes: new Map() };
  const visit = (below: string): void => {
    for (const entry of readdirSync(path.join(folder, below), { withFileTypes: true })) {
      const { name } = entry;
      const file = path.join(below, name);
      if (entry.isDirectory()) {
        const isOutput = OUTPUT.has(name) && !below.split(path.sep).includes('src');
        if (!isOutput && !name.startsWith('.') && name !== 'node_modules') visit(file);
      } else if (/\.xml$/i.test(name)) {
        const bytes = readFileSync(path.join(folder, file));
        if (ROOT_IS_MAPPER.test(bytes.toString('latin1').replace(/\0|<\?[^]*?\?>|<!--[^]*?-->/g, '')))
          tree.mappers.push({ file, bytes });
      } else if (name.endsWith('.java')) {
        for (const [, type = '', field = ''] of readFileSync(path.join(folder, file), 'latin1').matchAll(DECLARATION))
          tree.javaTypes.set(field, (tree.javaTypes.get(field) ?? new Set<string>()).add(type));
      }
    }
  };
  visit('');
  return tree;
}
