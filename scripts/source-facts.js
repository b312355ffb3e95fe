// What the source's comments and tables say of the public surface.
import {readFileSync} from 'node:fs';
import {resolve} from 'node:path';
import {runnerImport} from 'vite';

const read = (path) => readFileSync(`src/${path}`, 'utf8');
const config = {
  configFile: false,
  resolve: {alias: {'virtual:modules': resolve('src/entries/modules/all.ts')}},
  define: {WITH_EXTENSIONS: true},
};
export const load = async (path) => (await runnerImport(`./src/${path}`, config)).module;

/** The members of an object literal or interface that have a doc comment. */
export const documented = (path) =>
  [...read(path).matchAll(/^ {2}\/\*\* (.+) \*\/\n {2}'?([\w-]+)'?:/gm)].map(
    ([, description, name]) => ({name, description}),
  );

export async function variables() {
  const {tokens} = await load('theme/tokens.ts');
  return documented('theme/tokens.ts').map(({name, description}) => ({
    name: `--a2ui-${name}`,
    description,
    default: tokens[name].replace(/^var\(--_[\w-]+, (.*)\)$/, '$1'),
  }));
}

export async function limits() {
  const {defaultLimits} = await load('common/limits.ts');
  return documented('common/limits.ts').map((limit) => ({
    ...limit,
    default: defaultLimits[limit.name],
  }));
}

/** The components and functions of the extended catalog, which holds the basic one. */
export async function catalogEntries() {
  const [{extendedCatalog}, {signature}, {basicCatalog}] = await Promise.all(
    ['authoring/extended-catalog.ts', 'authoring/prompt-types.ts', 'catalog/basic/index.ts'].map(
      load,
    ),
  );
  const entries = (group) =>
    [...extendedCatalog[group]].map(([name, {props, args, description = ''}]) => ({
      name,
      description,
      isBasic: basicCatalog[group].has(name),
      signature: signature(props ?? args),
    }));
  return {components: entries('components'), functions: entries('functions')};
}
