import DOMPurify from 'dompurify';
import {Marked} from 'marked';
import {isSafeUrl} from '../common/urls.js';
import type {Instance} from '../model/instance.js';

const ALLOWED_TAGS =
  'p br strong em del code pre a ul ol li blockquote hr h1 h2 h3 h4 h5 h6 table thead tbody tr th td b i u s sub sup mark kbd dl dt dd div caption tfoot'.split(
    ' ',
  );

const escape = (text: string) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Shapes that no real text has, on which the parser or the layout would take seconds. */
function isPathological(text: string): boolean {
  const lines = text.split('\n');
  const mostCells = lines.reduce((most, line) => Math.max(most, line.split('|').length), 0);
  return (
    mostCells * lines.length > 50_000 ||
    /[*_)]{200}/.test(text) ||
    lines.some((line) => /^(\s*(>|[-+*]\s|\d+[.)]\s)){20}|^\s{200}\S/.test(line))
  );
}

const marked = new Marked({
  breaks: true,
  // `undefined` switches a rule off, and `false` leaves the text to the standard rule.
  tokenizer: {
    html: () => undefined,
    tag: () => undefined,
    url: (source) => (/^https?:/.test(source) ? false : undefined),
    del: (source) => (source.startsWith('~~') ? false : undefined),
  },
  renderer: {
    image: ({text}) => escape(text),
    checkbox: ({checked}) => (checked ? '☑ ' : '☐ '),
  },
});

let purifier: ReturnType<typeof DOMPurify> | undefined;

interface Options {
  /** No blocks, as inside a heading. */
  inline: boolean;
  /** The component that shows it, which decides what links may do. */
  instance: Instance;
  classesFor(tag: string): string;
}

function mayLink(href: string, instance: Instance): boolean {
  try {
    if (!isSafeUrl(href, 'link')) return false;
    instance.surface.host.guard.peek()?.permit('urls', href, instance);
    return true;
  } catch (error) {
    instance.reportOnce(error, 'POLICY_VIOLATION');
    return false;
  }
}

function sanitize(html: string): DocumentFragment {
  if (!purifier) {
    // Our own instance, so that the page's hooks and settings cannot loosen it.
    purifier = DOMPurify();
    purifier.setConfig({
      ALLOWED_TAGS,
      ALLOWED_ATTR: ['href', 'title', 'start', 'align', 'colspan', 'rowspan'],
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    });
  }
  return purifier.sanitize(html, {RETURN_DOM_FRAGMENT: true})!;
}

/** The first run compiles the parser's patterns, which takes a frame or two. */
export function warmUp(): void {
  sanitize(marked.parse('# A\n\n**b** *c* `d` [e](f)\n\n- g', {async: false}));
}

/** HTML cut down to the elements that markdown has, with its links vetted. */
export function renderHtml(
  html: string,
  {instance, classesFor}: Omit<Options, 'inline'>,
): DocumentFragment {
  const fragment = sanitize(html);
  // A button is a control already, and a link beside hidden data could be made to carry it.
  const hasLinks = !instance.isInside('Button') && !instance.showsHiddenData;
  for (const element of fragment.querySelectorAll('*')) {
    const tag = element.localName;
    const classes = classesFor(tag);
    if (classes) element.className = classes;
    if (tag === 'table') element.setAttribute('tabindex', '0');
    if (tag !== 'a') continue;
    const href = element.getAttribute('href');
    if (hasLinks && href && mayLink(href, instance)) {
      element.setAttribute('target', '_blank');
      element.setAttribute('rel', 'noopener noreferrer');
      element.setAttribute('part', 'link');
    } else element.replaceWith(...element.childNodes);
  }
  return fragment;
}

/** Markdown as a sanitized fragment. HTML stays text, images are not loaded, and links are vetted. */
export function renderMarkdown(text: string, options: Options): DocumentFragment {
  if (isPathological(text)) throw new Error('The markdown is nested too deeply or too large.');
  const parse = options.inline ? marked.parseInline : marked.parse;
  return renderHtml(parse(text, {async: false}), options);
}
