import {execSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import {build} from 'vite';

/** Installs the peers and bundles each, minified, into `bench/dist/`. */
export async function bundlePeers(names) {
  if (!names.length) return;
  const {dependencies} = JSON.parse(readFileSync('bench/package.json', 'utf8'));
  if (!Object.keys(dependencies).every((name) => existsSync(`bench/node_modules/${name}`)))
    execSync('npm ci', {cwd: 'bench', stdio: 'inherit'});
  for (const name of names) {
    await build({
      configFile: false,
      logLevel: 'error',
      define: {'process.env.NODE_ENV': '"production"'},
      build: {
        outDir: 'bench/dist',
        emptyOutDir: false,
        lib: {entry: {[name]: `bench/renderers/${name}.js`}, formats: ['es'], cssFileName: name},
        rolldownOptions: {output: {minify: true, comments: false}},
      },
    });
  }
}
