import {existsSync, readdirSync, readFileSync} from 'node:fs';

const PEER = 'node_modules/@a2ui/web_core/src';
const SHARED = '../shared';

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

export const officialSchema = (version, file) =>
  readJson(`${PEER}/${version}/schemas/${file}.json`);

function examplesIn(version, folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder).map((file) => {
    const json = readJson(`${folder}/${file}`);
    return {
      version,
      name: `${version}/${file.replace('.json', '')}`,
      messages: json.messages ?? json,
    };
  });
}

/** The official examples. Those of v0.8 are in no package, and count only where they are at hand. */
export const examples = [
  ...examplesIn('v0_8', `${SHARED}/examples-v0_8/basic`),
  ...examplesIn('v0_8', `${SHARED}/examples-v0_8/minimal`),
  ...examplesIn('v0_9', `${PEER}/v0_9/schemas/catalogs/basic/examples`),
  ...examplesIn('v1_0', `${PEER}/v1_0/schemas/catalogs/basic/examples`),
];

/** Upstream's examples of Express that have a root, each with the same example in JSON. */
export const expressExamples = (
  existsSync(`${SHARED}/express`) ? readdirSync(`${SHARED}/express/examples`) : []
)
  .map((file) => ({
    name: file,
    text: readFileSync(`${SHARED}/express/examples/${file}`, 'utf8'),
    twin: examples.find(({name}) => name === `v1_0/${file.replace('.a2ui', '')}`).messages,
  }))
  .filter(({text}) => /^root =/m.test(text));

export const sharedCases = existsSync(`${SHARED}/cases.json`)
  ? readJson(`${SHARED}/cases.json`)
  : [];
