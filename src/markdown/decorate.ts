// What sanitized markup gets before it shows: classes, vetted links, direction, formulas and code boxes.
import {isSafeUrl} from '../common/urls.js';
import type {Instance} from '../model/instance.js';
import type {copyCode} from './copy-code.js';
import type * as Highlighter from './highlight.js';
import {allowing, sanitize} from './sanitize.js';
import {wrappingOf} from './script.js';
import type * as Typesetter from './typeset.js';

export interface Setting {
  /** The component that shows it, which decides what links may do. */
  instance: Instance;
  classesFor(tag: string): string;
  words: {copy?: string; copied?: string};
  /** Handed over, since a file that two downloads share would cost each a round trip. */
  copyCode: typeof copyCode;
  /** Shows an address, and opens it if the user agrees. */
  offerUrl(url: string): void;
  /** Each is undefined while it loads, and null if it cannot be had. */
  highlighter(): typeof Highlighter | null | undefined;
  typesetter(): typeof Typesetter | null | undefined;
}

function make(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]) {
  const element = document.createElement(tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]!);
  element.append(...children);
  return element;
}

function mayLink(href: string, instance: Instance): boolean {
  try {
    // A button is a control already, and a link beside hidden data could be made to carry it.
    if (instance.isInsideButton || instance.showsHiddenData) return false;
    if (!isSafeUrl(href, 'link')) return false;
    instance.surface.host.guard.peek()?.permit('urls', href, instance);
    return true;
  } catch (error) {
    instance.reportOnce(error, 'POLICY_VIOLATION');
    return false;
  }
}

/** Whether the agent has written the address out, so that it holds no result of a query. */
const isWrittenOut = (href: string, {definition}: Instance) =>
  !definition?.bound.length || JSON.stringify(definition.source).includes(`](${href})`);

let questionCount = 0;

/** The address stays out of the DOM, where a browser could look it up, drag it or open it from a menu. */
function askBeforeOpening(link: HTMLElement, href: string, setting: Setting): void {
  link.setAttribute('href', '#');
  // A patch keeps a node whose attributes are the same, and with it the old address.
  link.setAttribute('data-asks', String(++questionCount));
  const ask = (event: MouseEvent) => {
    if (event.button > 1) return;
    event.preventDefault();
    setting.offerUrl(href);
  };
  link.addEventListener('click', ask);
  link.addEventListener('auxclick', ask);
}

function vetLink(link: HTMLElement, setting: Setting): void {
  const {instance} = setting;
  const href = link.getAttribute('href');
  if (!href || !mayLink(href, instance)) return link.replaceWith(...link.childNodes);
  link.setAttribute('target', '_blank');
  link.setAttribute('rel', 'noopener noreferrer');
  link.setAttribute('part', 'link');
  if (!instance.surface.confinement.allows(href) && !isWrittenOut(href, instance))
    askBeforeOpening(link, href, setting);
}

function setFormula(holder: Element, setting: Setting): void {
  const source = holder.textContent;
  const typesetter = setting.typesetter();
  // While the typesetter loads, the source holds the place and does not show.
  holder.setAttribute('data-formula', typesetter === undefined ? 'waiting' : '');
  const isOwnLine = (side: Node | null) => !side || side.nodeName === 'BR';
  const isDisplay =
    !source.startsWith('\\(') && isOwnLine(holder.previousSibling) && isOwnLine(holder.nextSibling);
  const math = typesetter?.typeset(source.slice(2, -2), isDisplay);
  if (!typesetter || !math) return;
  holder.replaceChildren(sanitize(math, allowing(typesetter.TAGS, typesetter.ATTRIBUTES)));
  if (!isDisplay) return;
  holder.setAttribute('data-formula', 'display');
  holder.setAttribute('tabindex', '0');
}

function frameCode(pre: Element, setting: Setting): void {
  const language = pre.getAttribute('data-language');
  const code = pre.firstElementChild;
  if (language === null || !code) return;
  const tokens = language && setting.highlighter()?.tokenize(code.textContent, language);
  if (tokens) code.replaceChildren();
  for (const [kind, text] of tokens || [])
    code.append(kind ? make('span', {'data-token': kind}, text) : text);

  const {copy = '', copied = ''} = setting.words;
  const button = make('button', {part: 'copy', type: 'button', 'aria-live': 'polite'}, copy);
  const frame = make('div', {part: 'code', class: 'a2ui-fence', dir: 'ltr'});
  button.addEventListener('click', () => {
    // Looked up now, since the code may have grown.
    const shown = frame.querySelector('code')!;
    void setting.copyCode(shown, shown.textContent, (isCopied) => {
      button.textContent = isCopied ? copied : copy;
    });
  });
  pre.replaceWith(frame);
  frame.append(make('div', {class: 'a2ui-bar'}, make('span', {}, language), button), pre);
}

export function decorate(fragment: DocumentFragment, setting: Setting): DocumentFragment {
  for (const element of fragment.querySelectorAll('*')) {
    const tag = element.localName;
    const classes = setting.classesFor(tag);
    if (classes) element.className = classes;
    const isBlock = element.parentNode === fragment && /^(p|h\d|[uo]l|blockquote|table)$/.test(tag);
    // With no letter, `auto` would mean left to right on any page.
    if (isBlock && /\p{L}/u.test(element.textContent)) element.setAttribute('dir', 'auto');
    const wrapping = /^t[dh]$/.test(tag) && wrappingOf(element.textContent);
    if (wrapping) element.setAttribute('data-wrapping', wrapping);
    if (tag === 'table') element.setAttribute('tabindex', '0');
    else if (tag === 'a') vetLink(element as HTMLElement, setting);
    else if (tag === 'pre') frameCode(element, setting);
    else if (element.hasAttribute('data-formula')) setFormula(element, setting);
  }
  return fragment;
}
