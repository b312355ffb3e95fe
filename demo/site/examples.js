// What the playground offers: the demo's own samples, and A2UI's official examples.
import {samples} from './page.js';

const official = import.meta.glob(
  '../../node_modules/@a2ui/web_core/src/v1_0/schemas/catalogs/basic/examples/*.json',
  {import: 'default', eager: true},
);

/** The examples name media on other sites, which a visitor has not asked to contact, or that is missing on purpose. */
function withOwnMedia(_key, value) {
  if (typeof value !== 'string' || !/^(https:|missing\.)/.test(value)) return value;
  if (value.endsWith('.mp3')) return 'media/chime.wav';
  if (value.endsWith('.mp4')) return 'media/dusk.webm';
  return /^https:..images|\.png$/.test(value) ? 'media/dusk.svg' : value;
}

/** Lists of messages, by group and name. */
export const EXAMPLES = {
  Samples: Object.fromEntries(
    Object.entries(samples).map(([name, text]) => [
      name,
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line, withOwnMedia)),
    ]),
  ),
  'Official examples': Object.fromEntries(
    Object.entries(official).map(([path, {messages}]) => [
      /\d+_([\w-]+)\.json$/.exec(path)[1],
      JSON.parse(JSON.stringify(messages), withOwnMedia),
    ]),
  ),
};
