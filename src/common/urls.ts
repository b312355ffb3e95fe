import {CodedError, quote} from './errors.js';

/** `media` is fetched by the page; a `link` is opened by the user. */
export type UrlUse = 'media' | 'link';

const ALLOWED = {
  media: {pattern: /^(https?:|data:(image|audio|video)\/)/i, names: 'http, https or data: media'},
  link: {pattern: /^(https?|mailto|tel):/, names: 'http, https, mailto or tel'},
};

// Only tells relative URLs from absolute ones; never requested.
const BASE = 'https://relative.invalid/';

/** The one rule for every URL from an agent. It judges the URL as the browser will parse it. */
export function isSafeUrl(url: string, use: UrlUse): boolean {
  if (URL.canParse(url)) return ALLOWED[use].pattern.test(new URL(url).href);
  // `//host` and its backslash spellings look relative, but leave the site.
  return URL.canParse(url, BASE) && new URL(url, BASE).href.startsWith(BASE);
}

export function checkUrl(url: string, use: UrlUse): string {
  if (isSafeUrl(url, use)) return url.trim();
  const expected = `a relative URL, or ${ALLOWED[use].names}`;
  throw new CodedError('UNSAFE_URL', `The URL ${quote(url)} is not allowed. Use ${expected}.`, {
    expected,
  });
}
