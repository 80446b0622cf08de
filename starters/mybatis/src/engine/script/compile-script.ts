import type { XmlElement } from '@vernal/core/support';
import type { ScriptOptions } from './script-options.js';
import type { SqlSource } from './sql-source.js';

/** Compiles the body of a statement or a `<selectKey>`. A mistake is a VernalError that starts with `file:line`. */
export declare function compileScript(element: XmlElement, options: ScriptOptions): SqlSource;

/** Compiles an annotation's SQL, plain or wrapped in `<script>`. `file` names it in messages. */
export declare function compileScriptText(text: string, file: string, options: ScriptOptions): SqlSource;
