import assert from 'node:assert/strict';
import {readdirSync, readFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {test} from 'node:test';
import typescript from 'typescript';

/** The files of `src/` that a file imports, be it for types or on demand. */
const importsOf = (file) =>
  typescript
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.map(({fileName}) => fileName)
    .filter((name) => name.startsWith('.') && name.endsWith('.js'))
    .map((name) => join(dirname(file), name.replace(/\.js$/, '.ts')));

const graph = new Map(
  readdirSync('src', {recursive: true})
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [join('src', name), importsOf(join('src', name))]),
);

/** The shortest chain of imports that leads from a file back to it. */
function circleThrough(start, graph) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of graph.get(file) ?? []) {
      if (next === start) return [...chain, start].join(' → ');
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

test('a circle is found, and a file that only leads into it is in none', () => {
  const sample = new Map(Object.entries({a: ['b'], b: ['c'], c: ['b']}));
  assert.equal(circleThrough('a', sample), undefined);
  assert.equal(circleThrough('b', sample), 'b → c → b');
});

for (const folder of ['elements', 'components', 'client']) {
  test(`no file in src/${folder} is in an import circle`, () => {
    const files = [...graph.keys()].filter((file) => file.startsWith(join('src', folder, '/')));
    assert.ok(files.some((file) => graph.get(file).length));
    assert.deepEqual(
      files.flatMap((file) => circleThrough(file, graph) ?? []),
      [],
    );
  });
}
