import assert from 'node:assert/strict';
import {existsSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {after, test} from 'node:test';
import {pathToFileURL} from 'node:url';
import {newFolder, pack, run} from '../../scripts/assemble-app.js';

const tarball = await pack();

const PROGRAM = `
  import {A2uiClient} from 'a2ui-elements';
  import 'a2ui-elements/catalog';
  const client = new A2uiClient();
  client.push('Sure: {"version":"1.0","createSurface":{"surfaceId":"s","dataModel":{"a":1}}}');
  console.log(JSON.stringify(client.getData('s')));`;

for (const [origin, source] of [
  ['the tarball', tarball],
  ['a git URL', `git+${pathToFileURL('.').href}`],
]) {
  test(`the package installs from ${origin}, and runs`, async () => {
    const folder = newFolder();
    after(() => rmSync(folder, {recursive: true}));
    writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
    writeFileSync(join(folder, 'main.js'), PROGRAM);
    const log = await run(`npm install --no-audit --no-fund "${source}" 2>&1`, folder);
    assert.doesNotMatch(log, /prepare/);
    assert.equal(await run('node main.js', folder), '{"a":1}\n');
    writeFileSync(
      join(folder, 'reply.json'),
      '{"root": "a", "elements": {"a": {"type": "Badge", "props": {"text": "Hi"}}}}',
    );
    assert.match(
      await run('npx a2ui inspect reply.json && npx a2ui render reply.json -o reply.html', folder),
      /Badge #a text="Hi"/,
    );
    for (const file of ['dist/a2ui.iife.js', 'dist/custom-elements.json', 'themes/paper.css']) {
      assert.ok(existsSync(join(folder, 'node_modules/a2ui-elements', file)), file);
    }
  });
}

test('publint and are-the-types-wrong pass', async () => {
  assert.match(await run(`npx publint run --strict "${tarball}"`), /All good/);
  assert.match(await run(`npx attw --no-color "${tarball}"`), /bundler: 🟢/);
});
