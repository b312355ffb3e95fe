import {readFileSync} from 'node:fs';
import {resolve} from 'node:path';
import {build} from 'vite';

/** A page's fenced blocks, each as `[whole, language, code]`. */
export const blocksIn = (path, languages = 'html|js|css') => [
  ...readFileSync(path, 'utf8').matchAll(new RegExp(`^\`{3}(${languages})\\n([^]*?)^\`{3}`, 'gm')),
];

/** A page's scripts, each by the first file name in the paragraph before it. */
export const namedExamples = (path) =>
  Object.fromEntries(
    blocksIn(path, 'js').map(({input, index, 2: code}) => {
      const paragraph = input.slice(0, index).trim().split('\n\n').at(-1);
      return [/`([\w-]+\.js)`/.exec(paragraph)[1], code];
    }),
  );

/** Bundles a snippet against the npm entry points, as an app would. */
export async function bundle(code) {
  const entry = resolve('snippet.js');
  const source = `import 'a2ui-elements';\n${code}`;
  const plugins = [
    {
      name: 'snippet',
      resolveId: (id) => (id === entry ? id : undefined),
      load: (id) => (id === entry ? source : undefined),
    },
  ];
  const options = {
    write: false,
    lib: {entry, formats: ['es']},
    rolldownOptions: {output: {codeSplitting: false}},
  };
  // A library's build leaves this to the app's.
  const define = {'process.env.NODE_ENV': '"production"'};
  const [{output}] = await build({
    configFile: false,
    define,
    logLevel: 'error',
    plugins,
    build: options,
  });
  return output[0].code;
}
