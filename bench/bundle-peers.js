import {execSync} from 'node:child_process';
import {existsSync} from 'node:fs';
import {build} from 'vite';

/** Installs the peers and bundles each, minified, into `bench/dist/`. */
export async function bundlePeers(names) {
  if (!existsSync('bench/node_modules')) execSync('npm ci', {cwd: 'bench', stdio: 'inherit'});
  for (const name of names) {
    await build({
      configFile: false,
      logLevel: 'error',
      define: {'process.env.NODE_ENV': '"production"'},
      build: {
        outDir: 'bench/dist',
        emptyOutDir: false,
        lib: {entry: {[name]: `bench/renderers/${name}.js`}, formats: ['es']},
        rolldownOptions: {output: {minify: true, comments: false}},
      },
    });
  }
}
