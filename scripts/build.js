import {execFileSync} from 'node:child_process';
import {rmSync} from 'node:fs';
import {build} from 'vite';

rmSync('dist', {recursive: true, force: true});
for (const mode of ['lib', 'module', 'iife']) await build({mode, logLevel: 'warn'});
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], {stdio: 'inherit'});
}
