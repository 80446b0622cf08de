import { parseXml, type XmlElement } from '@vernal/core/support';
import { Branch, BranchCache, type Plan } from './render/branch-cache.js';
import { compileNodes } from './compile-nodes.js';
import { expandIncludes } from './xml/expand-includes.js';
import { Frame } from './render/frame.js';
import { Findings, Scope } from './render/scope.js';
import type { ScriptOptions } from './model/script-options.js';
import { Replay, type SqlNode } from './render/sql-node.js';
import type { ParameterMapping, SqlSource } from './model/sql-source.js';
import { shrinkWhitespace } from './text/shrink-whitespace.js';
import { TextCompiler } from './text/text-compiler.js';

/** Compiles the body of a statement or a `<selectKey>`. A mistake is a VernalError that starts with `file:line`. */
export function compileScript(element: XmlElement, options: ScriptOptions): SqlSource {
  const nodes = expandIncludes(element, options);
  const findings = new Findings();
  const texts = new TextCompiler();
  const root = compileNodes(nodes, new Scope(options, findings).enter(nodes), texts);
  texts.finish();
  const { run } = root;
  const { mappings, substitutions, tests, optionalNames } = findings;
  const references = findings.references.filter(({ name }) => !optionalNames.has(name));
  const { isScalar } = options;
  const cache = new BranchCache();
  return {
    mappings,
    references,
    substitutions,
    tests,
    expand: () => expandIncludes(element, options),
    render(parameter) {
      const frame = new Frame(parameter, cache.root, isScalar);
      run?.(frame);
      if (frame.postponed) for (const step of frame.postponed) step();
      const { branch, values } = frame;
      const { sql, parameters, picks } = branch.plan ?? cache.remember(branch, planFor(root, branch, options));
      return { sql, values: picks ? picks.map((slot) => values[slot]) : values, parameters };
    },
  };
}

/** An annotation's SQL as the element that XML would have for it. */
export function scriptElement(text: string, file: string, line = 1): XmlElement {
  if (/^\s*<script[\s>]/.test(text)) return parseXml('\n'.repeat(line - 1) + text, file);
  const place = { file, line };
  return { kind: 'element', name: 'script', attributes: {}, children: [{ kind: 'text', text, ...place }], ...place };
}

function planFor(root: SqlNode, branch: Branch, options: ScriptOptions): Plan {
  const replay = new Replay(Branch.trail(branch));
  const { sql, slots } = root.write(replay);
  return {
    sql: (options.shrinkWhitespacesInSql ? shrinkWhitespace(sql) : sql).trim(),
    parameters: Object.freeze(slots.map((slot) => replay.mappings[slot] as ParameterMapping)),
    picks: slots.length === replay.mappings.length ? undefined : slots,
  };
}
