import assert from 'node:assert/strict';
import {existsSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {test} from 'node:test';
import {newFolder, pack, run} from '../../scripts/assemble-app.js';
import {block, scriptedModel} from '../support/route.js';

const program = (model) => `
  import {createAgent} from 'a2ui-elements/server';
  for (const model of [${JSON.stringify(model)}, {specificationVersion: 'v3', modelId: 'mock'}]) {
    const agent = createAgent({model, onTurn: (it) => console.log(it.outcome, it.failure?.message ?? '')});
    const body = JSON.stringify({conversationId: 'c', prompt: 'Hi'});
    const headers = {'content-type': 'application/json'};
    await (await agent(new Request('http://app.test/', {method: 'POST', headers, body}))).text();
  }`;

test('without `ai`, the route runs and bundles, and says what an AI SDK model needs', async (t) => {
  const folder = newFolder();
  t.after(() => rmSync(folder, {recursive: true}));
  const model = await scriptedModel(t, () => block('surface("s")', 'root = Text("Hi")'));
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  writeFileSync(join(folder, 'main.js'), program(model.settings));
  writeFileSync(join(folder, 'vite.config.js'), 'export default {ssr: {noExternal: true}};');
  await run(`npm install --no-audit --no-fund "${await pack()}"`, folder);
  assert.ok(!existsSync(join(folder, 'node_modules/ai')));
  const expected = 'done \nfailed An AI SDK model needs the package "ai".\n';
  assert.equal(await run('node main.js', folder), expected);

  await run(
    `npx esbuild "${folder}/main.js" --bundle --platform=node --format=esm --outfile="${folder}/esbuild/main.js"`,
  );
  await run(`npx vite build "${folder}" --ssr main.js --outDir vite`);
  rmSync(join(folder, 'node_modules'), {recursive: true});
  for (const bundler of ['esbuild', 'vite'])
    assert.equal(await run(`node ${bundler}/main.js`, folder), expected, bundler);
});
