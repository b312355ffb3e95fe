// Writes docs/reference.md.
import {writeFileSync} from 'node:fs';
import {pathToFileURL} from 'node:url';
import {limits, parts, variables} from './source-facts.js';

const code = (text) => `\`${text}\``;
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const variableRow = (it) => [
  code(it.name),
  it.description,
  it.default.includes('(from ') ? 'from `--a2ui-color-primary`' : code(it.default),
];
const partRow = (it) => [code(it.tag), code(it.name), it.description];
const limitRow = (it) => [code(it.name), it.description, it.default.toLocaleString('en')];

export const reference = async () => `# Reference

Generated from the source by \`npm run reference\`.

## CSS variables

${table(['Variable', 'What it sets', 'Default'], (await variables()).map(variableRow))}

## Elements and parts

${table(['Element', 'Part', 'What it is'], parts().map(partRow))}

## Limits

${table(['Name in `policy.limits`', 'What it bounds', 'Default'], (await limits()).map(limitRow))}
`;

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  writeFileSync('docs/reference.md', await reference());
