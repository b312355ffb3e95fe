import {execFileSync} from 'node:child_process';
import {chmodSync, rmSync} from 'node:fs';
import {build} from 'vite';
import {writeFrameworkTypes} from './framework-types.js';
import {writeManifest} from './manifest.js';

rmSync('dist', {recursive: true, force: true});
for (const mode of ['lib', 'module', 'iife', 'full', 'catalog', 'devtools', 'agent'])
  await build({mode, logLevel: 'warn'});
chmodSync('dist/lib/cli.js', 0o755);
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], {stdio: 'inherit'});
  writeFrameworkTypes(await writeManifest());
}
