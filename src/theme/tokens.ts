const LUMINANCE = '(0.2126 * r + 0.7152 * g + 0.0722 * b)';
/** Far above 1 for a colour that is too light for white text, and far below 0 for any other. */
const IS_LIGHT = `(${LUMINANCE} - 0.32) * 1e5`;

/** The brand colour with each channel changed by the same rule. */
const fromPrimary = (channel: (name: string) => string) =>
  `color(from var(--a2ui-color-primary) srgb-linear ${[...'rgb'].map(channel).join(' ')} / 1)`;

/**
 * Every `--a2ui-*` variable with its default. A default may name other variables, which makes the
 * layers: component, then role, then literal. The comments become the reference in the docs.
 */
export const tokens: Record<string, string> = {
  /** The brand colour. It beats the agent's `primaryColor`. */
  'color-primary': 'var(--_agent-primary, light-dark(#3556d8, #93acff))',
  /** The ground of primary buttons and chosen chips: the brand colour, darkened a little if white text needs that. */
  'color-primary-fill': fromPrimary(
    // White has a contrast of 4.5 to a luminance of 0.183.
    (name) => `calc(${name} * min(1, max(0.18 / (${LUMINANCE} + 1e-9), ${IS_LIGHT})))`,
  ),
  /** Text on that ground: white, or black on a light colour. */
  'color-on-primary': fromPrimary(() => `clamp(0, 1 - ${IS_LIGHT}, 1)`),
  /** The brand colour under the pointer. */
  'color-primary-hover':
    'oklch(from var(--a2ui-color-primary-fill) calc(l + clamp(-0.06, (l - 0.64) * 100, 0.05) + clamp(0, (0.3 - l) * 100, 0.16)) c h)',
  /** Links, the chosen tab and other text in the brand's hue, kept dark or light enough to read. */
  'color-accent':
    'light-dark(oklch(from var(--a2ui-color-primary) min(l, 0.48) c h), oklch(from var(--a2ui-color-primary) max(l, 0.76) c h))',
  /** The ground of cards, fields and dialogs. */
  'color-surface': 'light-dark(#fff, #1b1d23)',
  /** The ground of a view that has the `color-scheme` attribute. */
  'color-background': 'light-dark(#f6f7f9, #111318)',
  /** Text and icons. */
  'color-text': 'light-dark(#1a1d26, #eceef3)',
  /** Captions and placeholders. */
  'color-text-muted': 'color-mix(in srgb, var(--a2ui-color-text) 70%, var(--a2ui-color-surface))',
  /** Quiet fills: default buttons, code, skeletons. */
  'color-fill': 'color-mix(in srgb, var(--a2ui-color-text) 6%, transparent)',
  /** Dividers and the outlines of cards. */
  'color-border': 'color-mix(in srgb, var(--a2ui-color-text) 14%, transparent)',
  /** The outlines of fields. */
  'color-border-strong':
    'color-mix(in srgb, var(--a2ui-color-text) 50%, var(--a2ui-color-surface))',
  /** Failed checks. */
  'color-error': 'light-dark(#c0281c, #ff9d94)',
  /** The focus ring. */
  'color-focus': 'var(--a2ui-color-accent)',
  /** All text. It beats the agent's `font`. */
  'font-family': 'var(--_agent-font, system-ui, sans-serif)',
  /** Headings. */
  'font-family-heading': 'inherit',
  /** Code. */
  'font-family-code': 'ui-monospace, monospace',
  /** Body text. The other sizes follow it. */
  'font-size': '1rem',
  /** Headings. */
  'font-weight-heading': '650',
  /** Body text. */
  'line-height': '1.45',
  /** The unit of all spacing. */
  space: '0.5rem',
  /** Corners. */
  radius: '0.5rem',
  /** Outlines of cards, buttons and fields. */
  'border-width': '1px',
  /** The least height of buttons and fields. */
  'control-height': '2.5em',
  /** Between the children of a Row. */
  'row-gap': 'calc(var(--a2ui-space) * 1.5)',
  /** Between the children of a Column. */
  'column-gap': 'calc(var(--a2ui-space) * 1.5)',
  /** Between the items of a List. */
  'list-gap': 'calc(var(--a2ui-space) * 1.5)',
  /** Where a vertical List starts to scroll. Lists of over 500 items default to `80vh`. */
  'list-max-height': 'var(--_list-max-height, none)',
  /** Between the surfaces of a view. */
  'surface-gap': 'calc(var(--a2ui-space) * 2)',
  /** Card and Modal. */
  'card-background': 'var(--a2ui-color-surface)',
  /** Card and Modal. */
  'card-border-color': 'var(--a2ui-color-border)',
  /** Card and Modal. */
  'card-radius': 'calc(var(--a2ui-radius) * 1.75)',
  /** Card and Modal. */
  'card-padding': 'min(var(--a2ui-space) * 2.5, 4.5vw)',
  /** Card. */
  'card-shadow': '0 1px 2px #10182810',
  /** The default Button. */
  'button-background': 'var(--a2ui-color-fill)',
  /** The default Button. */
  'button-color': 'var(--a2ui-color-text)',
  /** The default Button. */
  'button-border-color': 'var(--a2ui-color-border)',
  /** Every Button. */
  'button-radius': 'var(--a2ui-radius)',
  /** TextField, DateTimeInput and the filter of a ChoicePicker. */
  'field-background': 'var(--a2ui-color-surface)',
  /** The same fields, and chips. */
  'field-border-color': 'var(--a2ui-color-border-strong)',
  /** The same fields. */
  'field-radius': 'var(--a2ui-radius)',
  /** The chips of a ChoicePicker. */
  'chip-radius': '1.25em',
  /** Image and Video. */
  'image-radius': 'var(--a2ui-radius)',
  /** Icon. */
  'icon-size': '1.5em',
  /** Behind an open Modal. */
  'modal-backdrop': '#0b0d1299',
  /** The ground of a chat. */
  'chat-background': 'transparent',
  /** The widest that a chat's log and prompt box get. */
  'chat-width': '48rem',
  /** The user's prompts in a chat. */
  'chat-bubble-background': 'var(--a2ui-color-primary-fill)',
  /** The user's prompts in a chat. */
  'chat-bubble-color': 'var(--a2ui-color-on-primary)',
  /** The prompts and the prompt box of a chat. */
  'chat-radius': 'calc(var(--a2ui-radius) * 2.5)',
  /** Good news in the extended components. */
  'color-success': 'light-dark(#146c3a, #74d99a)',
  /** Warnings in the extended components. */
  'color-warning': 'light-dark(#8a4f00, #f2bd62)',
  /** The first series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-1': 'var(--a2ui-color-primary)',
  /** The second series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-2': '#e08a1e',
  /** The third series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-3': '#1aa38c',
  /** The fourth series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-4': '#d9548a',
  /** The fifth series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-5': '#9168dd',
  /** The sixth series of a Chart, or group of a KnowledgeGraph. */
  'chart-color-6': '#7b8794',
};

/**
 * Gives each `var(--a2ui-…)` its default as a fallback. Defaults are never declared on an element,
 * so a variable works on any ancestor, inside a surface too.
 */
export const withDefaults = (css: string): string =>
  css.replace(/var\(--a2ui-([\w-]+)\)/g, (use, name: string) =>
    tokens[name] ? `var(--a2ui-${name},${withDefaults(tokens[name])})` : use,
  );
