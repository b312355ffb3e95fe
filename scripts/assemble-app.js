// Usage: node scripts/assemble-app.js react|react-18|next|vue|svelte|angular FOLDER
// Builds one of demo/frameworks/ outside the checkout, against the packed tarball.
import {exec} from 'node:child_process';
import {cpSync, mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {pathToFileURL} from 'node:url';

/** Gives a command's output. On failure, the error's message has it. */
export const run = (command, cwd) =>
  new Promise((resolve, reject) => {
    exec(
      command,
      {cwd, env: {...process.env, NEXT_TELEMETRY_DISABLED: '1'}},
      (error, output, errors) =>
        error ? reject(new Error(`${command}\n${output}${errors}`)) : resolve(output),
    );
  });

export const newFolder = () => mkdtempSync(join(tmpdir(), 'a2ui-'));

/** Packs `dist/` as it is, with no new build. */
export async function pack() {
  const folder = newFolder();
  const name = await run(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`);
  return join(folder, name.trim());
}

export async function assembleApp(framework, folder, tarball) {
  const isOldReact = framework === 'react-18';
  if (framework === 'next') {
    const filter = (path) => !path.endsWith('main.tsx');
    cpSync('demo/frameworks/react/src', join(folder, 'src'), {recursive: true, filter});
  }
  cpSync(`demo/frameworks/${isOldReact ? 'react' : framework}`, folder, {recursive: true});
  cpSync('demo/frameworks/shared/public', join(folder, 'public'), {recursive: true});
  for (const file of ['rating-schema.ts', 'note.ts', 'store.ts'])
    cpSync(`demo/frameworks/shared/${file}`, join(folder, 'src', file));
  const older = isOldReact ? 'react@18 react-dom@18 @types/react@18 @types/react-dom@18' : '';
  if (older) rmSync(join(folder, 'package-lock.json'));
  await run(`npm install --include=dev --no-audit --no-fund "${tarball}" ${older}`, folder);
  // Next.js checks types as it builds, after it has written those of its own.
  await run(framework === 'next' ? 'npm run build' : 'npm run check && npm run build', folder);
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  await assembleApp(process.argv[2], process.argv[3], await pack());
}
