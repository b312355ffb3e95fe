type Rule = [name: RegExp, declarations: (...groups: string[]) => string];

const SHADES = [0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 95, 98, 99, 100];

/** Chroma and hue of each palette, for shades that the page does not set. */
const PALETTES: Record<string, string> = {
  p: '50 290',
  s: '16 290',
  t: '24 345',
  n: '0 0',
  nv: '6 290',
  e: '60 35',
};

const SIDES: Record<string, string> = {'': '', t: '-top', r: '-right', b: '-bottom', l: '-left'};

/** Font size and line height: label, body, title, headline and display, each small to large. */
const TYPE_SCALE: Record<string, [number, number][]> = {
  l: [
    [11, 16],
    [12, 16],
    [14, 20],
  ],
  b: [
    [12, 16],
    [14, 20],
    [16, 24],
  ],
  t: [
    [14, 20],
    [16, 24],
    [22, 28],
  ],
  h: [
    [24, 32],
    [28, 36],
    [32, 40],
  ],
  d: [
    [36, 44],
    [45, 52],
    [57, 64],
  ],
};

const units = (count: string) => `${Number(count.replace('n', '-')) * 4}px`;

/** A shade in light mode, and its opposite in dark mode. */
function color(palette: string, shade: string): string {
  const away = (each: number) => Math.abs(each - (100 - Number(shade)));
  const opposite = SHADES.reduce((best, each) => (away(each) < away(best) ? each : best));
  const tone = (level: number) => {
    const [chroma, hue] = PALETTES[palette]!.split(' ');
    const fade = Math.min(1, Math.min(level, 100 - level) / 30);
    return `var(--${palette}-${level},lch(${level} ${Number(chroma) * fade} ${hue}))`;
  };
  return `light-dark(${tone(Number(shade))},${tone(opposite)})`;
}

const family = (variable: string, fallback: string) => `font-family:var(--${variable},${fallback})`;

/** Classes that set one property: its name, and its values by the class's last word. */
const KEYWORDS: Record<string, [property: string, values: Record<string, string>]> = {
  'layout-pos': ['position', {a: 'absolute', rel: 'relative'}],
  'layout-dsp': [
    'display',
    {
      none: 'none',
      block: 'block',
      grid: 'grid',
      iflex: 'inline-flex',
      flexvert: 'flex;flex-direction:column',
      flexhor: 'flex;flex-direction:row',
    },
  ],
  'layout-fw': ['flex-wrap', {w: 'wrap'}],
  'layout-al': ['align-items', {fs: 'start', fe: 'end', c: 'center'}],
  'layout-as': ['align-self', {n: 'normal'}],
  'layout-js': ['justify-self', {c: 'center'}],
  'layout-ji': ['justify-items', {e: 'end'}],
  'layout-sp': [
    'justify-content',
    {c: 'center', ev: 'space-evenly', bt: 'space-between', s: 'start', e: 'end'},
  ],
  'layout-r': ['resize', {none: 'none'}],
  'layout-fs': ['field-sizing', {c: 'content', n: 'fixed'}],
  'layout-flx': ['flex', {0: 'none', 1: '1 0 auto'}],
  'layout-c': ['contain', {s: 'strict'}],
  'layout-el': ['object-fit', {cv: 'cover'}],
  'layout-ar': ['aspect-ratio', {sq: '1'}],
  'layout-ex': ['margin', {fb: 'calc(-1*var(--padding));width:calc(100% + 2*var(--padding))'}],
  'typography-v': ['font-variation-settings', {r: '"ROND" 100'}],
  'typography-ta': ['text-align', {s: 'start', c: 'center'}],
  'typography-fs': ['font-style', {n: 'normal', i: 'italic'}],
  'typography-ws': ['white-space', {p: 'pre-line', nw: 'nowrap'}],
  'typography-td': ['text-decoration', {none: 'none'}],
  'color-bgc': ['background-color', {transparent: 'transparent'}],
  'border-br': ['border-radius', {'50pc': '50%'}],
  'border-bs': ['border-style', {s: 'solid'}],
  'behavior-o': ['overflow', {s: 'scroll', a: 'auto', h: 'hidden'}],
  'behavior-sw': ['scrollbar-width', {n: 'none'}],
};

const COLOR_PROPERTIES: Record<string, string> = {
  c: 'color',
  bc: 'border-color',
  bgc: 'background-color',
};

const RULES: Rule[] = [
  [/^layout-p-(n?\d+)$/, (count) => `--padding:${units(count)};padding:${units(count)}`],
  [
    /^layout-([pm])([trbl]?)-(n?\d+)$/,
    (box, side, count) => `${box === 'p' ? 'padding' : 'margin'}${SIDES[side]}:${units(count)}`,
  ],
  [/^layout-([trbl])-(n?\d+)$/, (side, count) => `${SIDES[side]!.slice(1)}:${units(count)}`],
  [/^layout-g-(\d+)$/, (count) => `gap:${units(count)}`],
  [/^layout-grd-col(\d)$/, (count) => `grid-template-columns:repeat(${count},1fr)`],
  [/^layout-w-(\d+)$/, (share) => `width:${share}%;max-width:${share}%`],
  [/^layout-h-(\d+)$/, (share) => `height:${share}%`],
  [
    /^layout-([wh])p-(\d+)$/,
    (axis, count) => `${axis === 'w' ? 'width' : 'height'}:${units(count)}`,
  ],
  [/^typography-f-s$/, () => family('font-family', 'var(--a2ui-font-family)')],
  [/^typography-f-sf$/, () => family('font-family-flex', 'var(--a2ui-font-family)')],
  [/^typography-f-c$/, () => family('font-family-mono', 'var(--a2ui-font-family-code)')],
  [/^typography-w-(\d00)$/, (weight) => `font-weight:${weight}`],
  [
    /^typography-sz-([lbthd])([sml])$/,
    (role, step) => {
      const [size, leading] = TYPE_SCALE[role]!['sml'.indexOf(step)]!;
      return `font-size:${size}px;line-height:${leading}px`;
    },
  ],
  [
    /^color-(c|bc|bgc)-(nv|[pstne])(\d+)$/,
    (target, palette, shade) => {
      const property = COLOR_PROPERTIES[target];
      return `${property}:var(--_${property},${color(palette, shade)})`;
    },
  ],
  [
    /^color-bbgc-(nv|[pstne])(\d+)(?:_(\d+))?$/,
    (palette, shade, opacity = '100') =>
      `&::backdrop{background:color-mix(in srgb,${color(palette, shade)} ${opacity}%,transparent)}`,
  ],
  [/^border-b([trbl]?)w-(\d+)$/, (side, width) => `border${SIDES[side]}-width:${width}px`],
  [/^border-ow-(\d+)$/, (width) => `outline-width:${width}px`],
  [/^border-br-(\d+)$/, (count) => `border-radius:${units(count)};overflow:hidden`],
  [/^opacity-el-(\d+)$/, (percent) => `opacity:${percent}%`],
  [/^behavior-ho-(\d+)$/, (percent) => `&:not(:disabled,:hover,:focus){opacity:${percent}%}`],
];

/** The CSS for one of v0.8's utility classes, and its rank: shorthands come before their parts. */
export function utility(name: string): {css: string; rank: number} | undefined {
  const split = name.lastIndexOf('-');
  const [property, values] = KEYWORDS[name.slice(0, split)] ?? [];
  const value = values?.[name.slice(split + 1)];
  if (value) return {css: `.${name}{${property}:${value}}`, rank: 0};
  for (const [pattern, declarations] of RULES) {
    const groups = pattern.exec(name)?.slice(1);
    const rank = /^(layout-[pm][trbl]-|border-b[trbl]w)/.test(name) ? 1 : 0;
    if (groups) return {css: `.${name}{${declarations(...groups)}}`, rank};
  }
  return undefined;
}
