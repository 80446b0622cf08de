// Makes a fresh clone ready to run: installs when the lock file has changed, and builds.
import { isInstalled } from './install-stamp.mjs';
import { runInRoot } from './run-in-root.mjs';

if (isInstalled()) {
  runInRoot('npm run --silent build');
} else {
  console.error('Installing dependencies. Compiling the SQLite driver can take a few minutes.');
  runInRoot('npm ci --include=dev --ignore-scripts=false'); // its prepare script builds
}
