import {readFileSync} from 'node:fs';

/** A page's fenced blocks, each as `[whole, language, code]`. */
export const blocksIn = (path, languages = 'html|js|css') => [
  ...readFileSync(path, 'utf8').matchAll(new RegExp(`^\`{3}(${languages})\\n([^]*?)^\`{3}`, 'gm')),
];
