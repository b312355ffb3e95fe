import {isArray, isObject, member} from '../common/json.js';
import {defaultTheme, styleGroups, type StyleGroup} from './default/index.js';
import type {Theme} from './theme.js';
import {withDefaults} from './tokens.js';
import {basicComponents} from '../components/basic/list.js';

/** A component's name or a key, with what themes for v0.8 call it. */
const namesFor = (name: string) =>
  [name, name === 'all' ? 'container' : (basicComponents.get(name)?.formerName ?? [])].flat();

function classNames(map: unknown): unknown[] {
  if (!isObject(map)) return isArray(map) ? map : [map];
  return Object.keys(map).filter((name) => map[name] === true);
}

const textOf = (css: string | CSSStyleSheet) =>
  typeof css === 'string' ? css : Array.from(css.cssRules, (rule) => rule.cssText).join('');

/** `.dark` as an ancestor, as in Tailwind's `:is(.dark *)`. */
const DARK_ANCESTOR = /\.dark (?=[.*])/g;

function sheetOf(css: string | CSSStyleSheet): CSSStyleSheet {
  // A sheet from a `<link>` or `<style>` cannot be adopted, so its rules are copied.
  if (typeof css !== 'string' && !css.ownerNode) return css;
  const sheet = new CSSStyleSheet();
  // Older jsdom, where users run their tests, lacks it.
  sheet.replaceSync?.(withDefaults(textOf(css)));
  return sheet;
}

let wholeSheet: CSSStyleSheet | undefined;

const defaultSheet = (group: StyleGroup | undefined) =>
  group ? sheetOf(styleGroups[group]) : (wholeSheet ??= sheetOf(defaultTheme.styles as string));

/** A theme made ready for elements: its sheets are built once, and its class lists cached. */
export class ResolvedTheme {
  readonly #layers: Theme[];
  readonly #own: Theme['styles'];
  /** Those that are laid over the default theme's. */
  readonly #ownSheets: CSSStyleSheet[];
  readonly #sheets = new Map<StyleGroup | undefined, CSSStyleSheet[]>();
  #darkRules: string | undefined;
  readonly #extended = new Map<string, ResolvedTheme>();
  readonly #cache = new Map<string, Map<string, string>>();

  constructor(theme: Theme, base?: ResolvedTheme) {
    this.#layers = base ? [...base.#layers, theme] : [theme];
    this.#own = base && theme.styles;
    this.#ownSheets = [...(base ? base.#ownSheets : []), ...[this.#own ?? []].flat().map(sheetOf)];
    if (theme.additionalStyles) this.#addStyles(theme.additionalStyles);
  }

  /**
   * This theme for a surface inside an element of the class `dark`, which no selector in a shadow root
   * can see. Undefined if it has no rules for that.
   */
  get whenDark(): ResolvedTheme | undefined {
    this.#darkRules ??= [this.#own ?? []]
      .flat()
      .map(textOf)
      .filter((css) => css.match(DARK_ANCESTOR))
      .join('')
      .replace(DARK_ANCESTOR, ':host ');
    return this.#darkRules ? this.with(this.#darkRules) : undefined;
  }

  /** @param group Says that an element needs only a part of the default styles. */
  sheets(group?: StyleGroup): CSSStyleSheet[] {
    // Another theme may put any default class on any element.
    const key = this.#layers.length === 1 ? group : undefined;
    if (!this.#sheets.has(key)) this.#sheets.set(key, [defaultSheet(key), ...this.#ownSheets]);
    return this.#sheets.get(key)!;
  }

  /** This theme with a component's own styles. */
  with(styles: string): ResolvedTheme {
    if (!this.#extended.has(styles)) this.#extended.set(styles, new ResolvedTheme({styles}, this));
    return this.#extended.get(styles)!;
  }

  /**
   * The classes for a piece of a component.
   *
   * @param keys Separated by spaces. `controls.all` is a nested key, and `<button` a native element.
   */
  classes(component: string, keys: string): string {
    let byKeys = this.#cache.get(component);
    if (!byKeys) this.#cache.set(component, (byKeys = new Map()));
    let classes = byKeys.get(keys);
    if (classes === undefined) {
      const names = this.#layers.flatMap((theme) =>
        keys.split(' ').flatMap((key) => lookUp(theme, component, key)),
      );
      byKeys.set(keys, (classes = names.filter(Boolean).join(' ')));
    }
    return classes;
  }

  /** Makes rules of them, which unlike `style` attributes cost nothing per element and pass a CSP. */
  #addStyles(styles: NonNullable<Theme['additionalStyles']>): void {
    const sheet = new CSSStyleSheet();
    const components: Record<string, Record<string, string>> = {};
    for (const [name, entry] of Object.entries(styles)) {
      const byVariant = Object.values(entry).some(isObject) ? entry : {[mainPiece(name)]: entry};
      for (const [key, declarations] of Object.entries(byVariant)) {
        const className = `a2ui-extra-${sheet.cssRules.length}`;
        components[name] = {...components[name], [key]: className};
        const index = sheet.insertRule(`.${className}:not(#_){}`, sheet.cssRules.length);
        const {style} = sheet.cssRules[index] as CSSStyleRule;
        for (const [property, value] of Object.entries(declarations as Record<string, string>)) {
          style.setProperty(
            property.startsWith('--') ? property : property.replace(/[A-Z]/g, '-$&').toLowerCase(),
            value,
          );
        }
      }
    }
    this.#ownSheets.push(sheet);
    this.#layers.push({components});
  }
}

/** Where `additionalStyles` land: on the control of an input, else on the component's box. */
const mainPiece = (name: string) => basicComponents.get(name)?.mainPiece ?? 'all';

function lookUp(theme: Theme, component: string, key: string): unknown[] {
  if (key.startsWith('<')) return classNames(member(theme.elements, key.slice(1)));
  if (component === 'markdown') return classNames(member(theme.markdown, key));
  return namesFor(component).flatMap((name) => {
    const entry = member(theme.components, name);
    const own = namesFor(key).flatMap((each) => {
      const map = each.split('.').reduce(member, entry);
      return typeof map === 'boolean' ? [] : classNames(map);
    });
    return key === 'all' ? [...classNames(entry), ...own] : own;
  });
}

const resolved = new WeakMap<Theme, ResolvedTheme>();

export function resolveTheme(theme: Theme = defaultTheme): ResolvedTheme {
  if (!resolved.has(theme)) {
    resolved.set(
      theme,
      new ResolvedTheme(theme, theme === defaultTheme ? undefined : resolveTheme()),
    );
  }
  return resolved.get(theme)!;
}
