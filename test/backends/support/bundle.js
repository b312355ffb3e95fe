import {resolve} from 'node:path';
import {build} from 'vite';

/** Bundles a script for the browser into one text, with the libraries of this folder and the built package. */
export async function bundle(code) {
  const entry = resolve('test/backends/page-script.js');
  const plugin = {
    name: 'page-script',
    resolveId: (id) => (id === entry ? id : undefined),
    load: (id) => (id === entry ? code : undefined),
  };
  const [{output}] = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [plugin],
    build: {
      write: false,
      lib: {entry, formats: ['es']},
      rolldownOptions: {output: {codeSplitting: false}},
    },
  });
  return output[0].code;
}
