// The vernal command in a clone. npm runs scripts in the root, and says in INIT_CWD where it was called.
import './set-up.mjs';

process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../cli/bin/vernal.js', import.meta.url));
