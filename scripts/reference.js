// Writes docs/reference.md from the comments and tables in the source.
import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {pathToFileURL} from 'node:url';
import {runnerImport} from 'vite';

const read = (path) => readFileSync(`src/${path}`, 'utf8');
const load = async (path) => (await runnerImport(`./src/${path}`, {configFile: false})).module;
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** The members of an object literal that have a doc comment. */
const documented = (path) => [...read(path).matchAll(/^ {2}\/\*\* (.+) \*\/\n {2}'?([\w-]+)'?:/gm)];

async function variables() {
  const {tokens} = await load('theme/tokens.ts');
  const shown = (value) => value.replace(/^var\(--_[\w-]+, (.*)\)$/, '$1');
  return documented('theme/tokens.ts').map(([, about, name]) => {
    const value = shown(tokens[name]);
    return [
      `\`--a2ui-${name}\``,
      about,
      value.includes('(from ') ? 'from `--a2ui-color-primary`' : `\`${value}\``,
    ];
  });
}

function parts() {
  const files = readdirSync('src/elements', {recursive: true}).filter((file) =>
    file.endsWith('.ts'),
  );
  const classes = files.flatMap((file) => [
    ...read(`elements/${file}`).matchAll(
      /\/\*\*((?:(?!\*\/)[^])*)\*\/\nexport class (?:A2ui)?(\w+?)(?:Element)? /g,
    ),
  ]);
  return classes
    .flatMap(([, comment, name]) =>
      [...comment.matchAll(/@csspart (\S+) - (.+?) ?$/gm)].map(([, part, about]) => [
        `\`a2ui${name.replace(/[A-Z]/g, '-$&').toLowerCase()}\``,
        `\`${part}\``,
        about,
      ]),
    )
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
}

async function limits() {
  const {defaultLimits} = await load('guard/limits.ts');
  return documented('guard/limits.ts').map(([, about, name]) => [
    `\`${name}\``,
    about,
    defaultLimits[name].toLocaleString('en'),
  ]);
}

export const reference = async () => `# Reference

Generated from the source by \`npm run reference\`.

## CSS variables

${table(['Variable', 'What it sets', 'Default'], await variables())}

## Elements and parts

${table(['Element', 'Part', 'What it is'], parts())}

## Limits

${table(['Name in `policy.limits`', 'What it bounds', 'Default'], await limits())}
`;

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  writeFileSync('docs/reference.md', await reference());
