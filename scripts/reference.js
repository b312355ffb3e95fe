// Writes docs/reference.md.
import {writeFileSync} from 'node:fs';
import {pathToFileURL} from 'node:url';
import {catalogEntries, limits, load, variables} from './source-facts.js';
import {manifest} from './manifest.js';

const code = (text) => `\`${text}\``;
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const variableRow = (it) => [
  code(it.name),
  it.description,
  it.default.includes('(from ') ? 'from `--a2ui-color-primary`' : code(it.default),
];
const partRow = (it) => [code(it.tag), code(it.name), it.description];
const limitRow = (it) => [
  code(it.name),
  it.description,
  it.default === Infinity ? 'none' : it.default.toLocaleString('en'),
];

const entryRow = (it) => [
  code(it.name),
  it.isBasic ? 'basic' : 'extended',
  it.signature && code(it.signature.replaceAll('|', '\\|')),
  it.description,
];
const wordRow = ([name, word]) => [
  code(name),
  typeof word === 'function' ? `A function: ${word('…')}` : word,
];

const parts = (await manifest()).modules
  .flatMap(({declarations}) => declarations)
  .toSorted((a, b) => (a.tagName < b.tagName ? -1 : 1))
  .flatMap(({tagName, cssParts = []}) => cssParts.map((part) => ({tag: tagName, ...part})));
const {components, functions} = await catalogEntries();
const {defaultWords} = await load('elements/words.ts');
const {LABELS} = await load('elements/chat/labels.ts');
const {USAGE} = await load('cli/usage.ts');

export const reference = async () => `# Reference

Generated from the source by \`npm run reference\`.

## Components

All also take \`weight\`, \`accessibility\`, \`checks\` and \`visible\`. A \`?\` marks what is optional.

${table(['Component', 'Catalog', 'Properties', 'Notes'], components.map(entryRow))}

## Functions

${table(['Function', 'Catalog', 'Arguments', 'Notes'], functions.map(entryRow))}

## CSS variables

${table(['Variable', 'What it sets', 'Default'], (await variables()).map(variableRow))}

## Elements and parts

${table(['Element', 'Part', 'What it is'], parts.map(partRow))}

## Limits

${table(['Name in `policy.limits`', 'What it bounds', 'Default'], (await limits()).map(limitRow))}

## Words

${table(['Key in `strings`', 'Default'], Object.entries(defaultWords).map(wordRow))}

## The chat's labels

${table(['Key in `labels`', 'Default'], Object.entries(LABELS).map(wordRow))}

## The command

\`\`\`
${USAGE}\`\`\`
`;

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  writeFileSync('docs/reference.md', await reference());
