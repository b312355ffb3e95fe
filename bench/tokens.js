// How many tokens a model has to write before a user can read something.
import {decode, encode} from 'gpt-tokenizer/encoding/o200k_base';
import {basicCatalog} from '../dist/lib/core.js';
import {load} from '../scripts/source-facts.js';
import {examples} from '../test/support/examples.js';

const {toExpress} = await load('protocol/express/print.ts');

/** Those that upstream also publishes in Express, with a root. */
const CHOSEN = examples.filter(({name}) => /^v1_0\/(?!00|31)(?:[0-2]\d|3[0-6])_/.test(name));

const asJson = (messages) =>
  `<a2ui-json>\n${messages.map((each) => JSON.stringify(each)).join('\n')}\n</a2ui-json>`;
const rank = (message) =>
  ['createSurface', 'updateDataModel', 'updateComponents'].findIndex((key) => key in message);

const FORMS = {
  'JSON, minified, as published': asJson,
  'JSON, minified, data first': (messages) =>
    asJson(messages.toSorted((a, b) => rank(a) - rank(b))),
  'Express, a statement for each component': (messages) =>
    toExpress(messages, {catalogs: [basicCatalog], keepIds: true}),
  'Express, nested': (messages) => toExpress(messages, {catalogs: [basicCatalog]}),
};

const wordsAfter = (page, text) =>
  page.evaluate(async (text) => {
    const view = document.querySelector('a2ui-view');
    view.clear();
    view.write(text);
    await view.whenSettled();
    const {textOf} = await import('/test/support/flat-tree.js');
    return textOf(view).match(/[\p{L}\d]+/gu)?.length ?? 0;
  }, text);

/** The fewest tokens after which a view shows that many words, found by halving. */
async function tokensUntil(page, tokens, words) {
  let [few, enough] = [0, tokens.length];
  while (enough - few > 1) {
    const middle = (few + enough) >> 1;
    if ((await wordsAfter(page, decode(tokens.slice(0, middle)))) >= words) enough = middle;
    else few = middle;
  }
  return enough;
}

/** By form, for each example: its tokens in all, to the first word, and to half the words. */
export async function countTokens(site) {
  const page = await site.open(undefined, {images: true});
  const counts = {};
  for (const [form, write] of Object.entries(FORMS)) {
    counts[form] = [];
    for (const {messages} of CHOSEN) {
      const text = write(messages);
      const [tokens, words] = [encode(text), await wordsAfter(page, text)];
      counts[form].push({
        all: tokens.length,
        first: await tokensUntil(page, tokens, 1),
        half: await tokensUntil(page, tokens, words / 2),
      });
    }
  }
  await page.close();
  return counts;
}
