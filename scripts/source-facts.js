// What the source's comments and tables say of the public surface.
import {readdirSync, readFileSync} from 'node:fs';
import {runnerImport} from 'vite';

const read = (path) => readFileSync(`src/${path}`, 'utf8');
export const load = async (path) =>
  (await runnerImport(`./src/${path}`, {configFile: false})).module;

/** The members of an object literal or interface that have a doc comment. */
export const documented = (path) =>
  [...read(path).matchAll(/^ {2}\/\*\* (.+) \*\/\n {2}'?([\w-]+)'?:/gm)].map(
    ([, description, name]) => ({name, description}),
  );

export async function variables() {
  const files = ['theme/tokens.ts', 'theme/extended/tokens.ts'];
  const [basic, extended] = await Promise.all(files.map(load));
  const tokens = {...basic.tokens, ...extended.extendedTokens};
  return files.flatMap(documented).map(({name, description}) => ({
    name: `--a2ui-${name}`,
    description,
    default: tokens[name].replace(/^var\(--_[\w-]+, (.*)\)$/, '$1'),
  }));
}

export function parts() {
  const files = readdirSync('src/elements', {recursive: true}).filter((file) =>
    file.endsWith('.ts'),
  );
  const commentedClass =
    /\/\*\*((?:(?!\*\/)[^])*)\*\/\nexport (?:class|const) (?:A2ui|Geo)?(\w+?)(?:Element)? /g;
  return files
    .flatMap((file) => [...read(`elements/${file}`).matchAll(commentedClass)])
    .flatMap(([, comment, owner]) =>
      [...comment.matchAll(/@csspart (\S+) - (.+?) ?$/gm)].map(([, name, description]) => ({
        tag: `a2ui${owner.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
        name,
        description,
      })),
    )
    .sort((a, b) => (a.tag < b.tag ? -1 : Number(a.tag > b.tag)));
}

export async function limits() {
  const {defaultLimits} = await load('guard/limits.ts');
  return documented('guard/limits.ts').map((limit) => ({
    ...limit,
    default: defaultLimits[limit.name],
  }));
}

/** The components and functions of the extended catalog, which holds the basic one. */
export async function catalogEntries() {
  const [{extendedCatalog}, {signature}, {basicCatalog}] = await Promise.all(
    ['extended.ts', 'authoring/to-prompt.ts', 'catalog/basic/index.ts'].map(load),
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
