// npm runs this after installing in a clone, which is also how a git dependency gets built.
import { markInstalled } from './install-stamp.mjs';
import { runInRoot } from './run-in-root.mjs';

// Before the build, so that a compile error does not cost another install.
if (['ci', 'install'].includes(process.env.npm_command)) markInstalled();
runInRoot('npm run --silent build');
