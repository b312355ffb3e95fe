// Usage: node scripts/assemble-app.js react|vue|svelte|angular FOLDER
// Builds one of demo/frameworks/ outside the checkout, against the packed tarball.
import {exec} from 'node:child_process';
import {cpSync, mkdtempSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {pathToFileURL} from 'node:url';

/** Gives a command's output. On failure, the error's message has it. */
export const run = (command, cwd) =>
  new Promise((resolve, reject) => {
    exec(command, {cwd}, (error, output, errors) =>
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
  cpSync(`demo/frameworks/${framework}`, folder, {recursive: true});
  cpSync('demo/frameworks/shared/public', join(folder, 'public'), {recursive: true});
  cpSync('demo/frameworks/shared/rating-schema.ts', join(folder, 'src/rating-schema.ts'));
  await run(`npm install --include=dev --no-audit --no-fund "${tarball}"`, folder);
  await run('npm run check && npm run build', folder);
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  await assembleApp(process.argv[2], process.argv[3], await pack());
}
