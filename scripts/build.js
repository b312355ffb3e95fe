import {chmodSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {build} from 'vite';
import {CLASSIC_SCRIPTS, SDK_TRANSPORTS} from './entries.js';
import {writeSvelteComponents} from './svelte-components.js';

rmSync('dist', {recursive: true, force: true});
for (const mode of [
  'lib',
  'module',
  'side',
  'agent',
  ...Object.keys(CLASSIC_SCRIPTS),
  ...SDK_TRANSPORTS,
])
  await build({mode, logLevel: 'warn'});
chmodSync('dist/lib/cli.js', 0o755);
writeSvelteComponents();

const licenseFiles = ['agent', ...SDK_TRANSPORTS].map((name) => `dist/licenses-${name}.md`);
const licenses = licenseFiles.flatMap((file) =>
  readFileSync(file, 'utf8')
    .split(/^(?=## .+ - \d)/m)
    .slice(1)
    .map((section) => section.trim()),
);
writeFileSync(
  'dist/THIRD-PARTY-LICENSES-AGENT.md',
  `${['# Licenses', ...new Set(licenses)].join('\n\n')}\n`,
);
for (const file of licenseFiles) rmSync(file);

if (!process.argv.includes('--no-types')) {
  const {writeDeclarations} = await import('./declarations.js');
  const {manifest} = await import('./manifest.js');
  const elements = await manifest();
  writeFileSync('dist/custom-elements.json', JSON.stringify(elements, null, 2));
  writeDeclarations(elements);
}
