// Lets `npm start` and `npm test` work on a fresh clone.
import {execSync} from 'node:child_process';
import {statSync} from 'node:fs';

const modified = (path) => statSync(path, {throwIfNoEntry: false})?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json') - 5000) {
  execSync('npm ci --ignore-scripts --include=dev', {stdio: 'inherit'});
}
