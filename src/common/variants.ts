import {fold} from './names.js';

/** Words that models write, or that the official v0.8 renderer takes, and no schema has. */
const OTHER_WORDS: [variant: string, words: RegExp][] = [
  ['h5', /^h6$/],
  ['mediumFeature', /^feature$/],
  ['obscured', /password|^(obscure|secret|secure|mask|hidden|pass(code|phrase)|pin$)/],
  ['longText', /^(textarea|multiline)$/],
  ['shortText', /^(email|tel|phone|url|search)$/],
];

/** The variant that a word plainly means, else the word itself. */
export const meantVariant = (word: string) =>
  OTHER_WORDS.find(([, words]) => words.test(fold(word)))?.[0] ?? word;
