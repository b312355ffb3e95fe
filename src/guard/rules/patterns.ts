import type {AccessList} from '../policy.js';

/** `strict` is for allow lists, which must hold under every reading; a deny list needs only one. */
export type Matcher = (pattern: string, subject: string, strict: boolean) => boolean;

const compiled = new Map<string, RegExp>();

/** `**` matches anything, and `*` what `star` does. */
export function matchesGlob(pattern: string, text: string, star = '[^]*'): boolean {
  const key = star + pattern;
  if (!compiled.has(key)) {
    const source = pattern.replace(/\*+|[^\w]/g, (sign) =>
      sign === '*' ? star : sign[0] === '*' ? '[^]*' : `\\${sign}`,
    );
    compiled.set(key, new RegExp(`^${source}$`));
  }
  return compiled.get(key)!.test(text);
}

export const matchesName: Matcher = (pattern, name) => matchesGlob(pattern, name);

/** The page's address. A server has none, and its relative URLs match only path patterns. */
const base = () =>
  (globalThis as {location?: {href: string}}).location?.href ?? 'https://relative.invalid/';

/** A server may decode `%61` and `..%2f` before it looks a path up. */
const decoded = (path: string) =>
  new URL(
    `https://relative.invalid${path.replace(/%[2-7][\da-f]/gi, unescape).replace(/[/\\]+/g, '/')}`,
  ).pathname;

/** Compares scheme, host and path one by one, as the browser parses them. The query is free. */
export const matchesUrl: Matcher = (pattern, subject, strict) => {
  if (!URL.canParse(subject, base())) return !strict;
  const url = new URL(subject, base());
  if (/^\*+$|^(mailto|tel|data):/.test(pattern))
    return matchesGlob(pattern.toLowerCase(), url.href.toLowerCase());
  const [, scheme = '*', given = '', path = ''] = /^(?:([^/]*):\/\/)?([^/]*)([^?#]*)/.exec(
    pattern,
  )!;
  // Parsing brings letter case, a default port and an international name into the URL's form.
  const origin = `${url.protocol}//${given.replaceAll('*', 'x0wild0x')}`;
  const host = !given
    ? new URL(base()).host
    : URL.canParse(origin)
      ? new URL(origin).host.replaceAll('x0wild0x', '*')
      : given;
  const hosts = strict ? [url.host] : [url.host, url.hostname.replace(/\.$/, '')];
  if (!hosts.some((each) => matchesGlob(host, each))) return false;
  // Denying a site over https denies it over http too.
  if (strict && !matchesGlob(`${scheme.toLowerCase()}:`, url.protocol)) return false;
  const wanted = decoded(path || '/**');
  const fits = (each: string) => matchesGlob(wanted, each, '[^/]*') || wanted === `${each}/**`;
  return [url.pathname, decoded(url.pathname)][strict ? 'every' : 'some'](fits);
};

/** Which of a rule's lists refuses something that goes by these names, if one does. */
export function refusingList({allow, deny}: AccessList = {}, names: string[], matches: Matcher) {
  const isIn = (list: string[], strict: boolean) =>
    list.some((pattern) => names.some((name) => matches(pattern, name, strict)));
  if (deny && isIn(deny, false)) return 'deny';
  return allow && !isIn(allow, true) ? 'allow' : undefined;
}
