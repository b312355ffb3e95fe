// Tests that are made from the files in `../shared` do not exist without them. These say which are missing.
import assert from 'node:assert/strict';
import {existsSync, readdirSync, statSync} from 'node:fs';
import {test} from 'node:test';

for (const [what, name] of [
  ["A2UI's conformance cases", 'conformance'],
  ['the official examples of v0.8', 'examples-v0_8'],
  ['the official examples of Express', 'express'],
  ['the cases from other projects', 'cases.json'],
  ['the model-written apps', 'apps'],
]) {
  const path = `../shared/${name}`;
  test(`${what} are tested`, {skip: !existsSync(path) && `${path} is missing`}, () =>
    assert.ok(
      statSync(path).isFile() ? statSync(path).size : readdirSync(path).length,
      `${path} is empty`,
    ),
  );
}
