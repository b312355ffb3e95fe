import {defaultTheme} from '../../theme/default/index.js';
import {withDefaults} from '../../theme/tokens.js';
import chat from './chat.css?inline';
import shell from './shell.css?inline';

let sheet: CSSStyleSheet | undefined;

/** Gives an element a shadow root with the default look. */
export function attachShell(host: HTMLElement): ShadowRoot {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(withDefaults(`${defaultTheme.styles}${shell}${chat}`));
  }
  const root = host.attachShadow({mode: 'open'});
  root.adoptedStyleSheets = [sheet];
  return root;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Record<keyof HTMLElementTagNameMap[Tag], unknown>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** These elements build on the main ones, which a page may load in any order. */
export async function whenReady(): Promise<void> {
  await customElements.whenDefined('a2ui-view');
}
