import assert from 'node:assert/strict';
import {cpSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {test} from 'node:test';
import {newFolder, pack, run} from '../../scripts/assemble-app.js';

test('driveView fills in a form and presses its button, in jsdom and in happy-dom', async (t) => {
  const folder = newFolder();
  t.after(() => rmSync(folder, {recursive: true}));
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  cpSync('test/package/fake-dom.spec.js', join(folder, 'form.spec.js'));
  const packages = `"${await pack()}" vitest@4 jsdom@26 happy-dom@21`;
  await run(`npm install --no-audit --no-fund ${packages}`, folder);
  for (const environment of ['jsdom', 'happy-dom'])
    assert.match(
      await run(`npx vitest run --no-color --environment ${environment}`, folder),
      /1 passed/,
    );
});
