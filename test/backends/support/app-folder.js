import {mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';

const LIBRARIES = resolve('test/backends/node_modules');

/**
 * A folder with these files, in which our package and the libraries of the back ends can be imported.
 *
 * @param aliases For a name, the library that stands in its place, as in `{ai: 'ai7'}`.
 */
export function appFolder(context, files, aliases = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'a2ui-'));
  context.after(() => rmSync(folder, {recursive: true}));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/a2ui-elements'));
  for (const name of readdirSync(LIBRARIES))
    symlinkSync(join(LIBRARIES, aliases[name] ?? name), join(folder, 'node_modules', name));
  for (const [name, text] of Object.entries({'package.json': '{"type": "module"}', ...files}))
    writeFileSync(join(folder, name), text);
  return folder;
}
