// Numbers with a unit, such as "12,000 km", "40 KB" or "1 h 30 min".
import {plainNumber} from '../../../common/written-number.js';

/** The size of each unit, by its lower-case spellings. */
export type Units = Map<string, number>;

const units = (sizes: Record<string, number>): Units =>
  new Map(
    Object.entries(sizes).flatMap(([names, size]) => names.split(' ').map((name) => [name, size])),
  );

const DAY = 86_400;

const FAMILIES = [
  units({
    'b byte': 1,
    kb: 1e3,
    mb: 1e6,
    gb: 1e9,
    tb: 1e12,
    pb: 1e15,
    kib: 2 ** 10,
    mib: 2 ** 20,
    gib: 2 ** 30,
    tib: 2 ** 40,
  }),
  units({
    mm: 1e-3,
    cm: 0.01,
    'm meter metre': 1,
    km: 1e3,
    in: 0.0254,
    'ft feet': 0.3048,
    yd: 0.9144,
    'mi mile': 1609.344,
  }),
  units({mg: 1e-3, 'g gram': 1, kg: 1e3, 't tonne': 1e6, oz: 28.3495, lb: 453.592}),
  units({ml: 1e-3, cl: 0.01, dl: 0.1, 'l liter litre': 1}),
  units({w: 1, kw: 1e3, mw: 1e6, gw: 1e9}),
  units({wh: 1, kwh: 1e3, mwh: 1e6, gwh: 1e9}),
  units({hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9}),
  units({bps: 1, kbps: 1e3, mbps: 1e6, gbps: 1e9}),
  units({
    'µs μs': 1e-6,
    ms: 1e-3,
    's sec second': 1,
    'm min minute': 60,
    'h hr hour': 3600,
    'd day': DAY,
    'w wk week': 7 * DAY,
    'mo month': 30.44 * DAY,
    'y yr year': 365.25 * DAY,
  }),
  units({thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12}),
];

const PART = /([-+−]?\d(?:[\d.,'’]|\s(?=\d{3}\b))*)\s*([\p{L}°%]+)/gu;
const START = /^[~≈<>≤≥]?\s*\p{Sc}?[-+−]?\d[\d.,'’\s]*[\p{L}°%]/u;

function partsOf(text: string): [number: number, unit: string][] {
  if (text.length > 50 || !START.test(text)) return [];
  return Array.from(text.matchAll(PART), ([, digits, unit]) => [
    Number(plainNumber(digits!)),
    unit!.toLowerCase(),
  ]);
}

const sizeIn = (family: Units | undefined, unit: string) =>
  family?.get(unit) ?? family?.get(unit.replace(/s$/, ''));

/** The family of which the texts have most units, if that is more than one. So "m" is a minute beside "h". */
export function unitsOf(texts: string[]): Units | undefined {
  const found = [...new Set(texts.flatMap((text) => partsOf(text).map(([, unit]) => unit)))];
  const counts = FAMILIES.map((family) => found.filter((unit) => sizeIn(family, unit)).length);
  const most = Math.max(...counts);
  return most > 1 ? FAMILIES[counts.indexOf(most)] : undefined;
}

/** Its size in the family's base unit, or NaN. */
export function sizeOfQuantity(text: string, family: Units): number {
  const parts = partsOf(text).map(([number, unit]) => number * (sizeIn(family, unit) ?? NaN));
  const sign = parts[0]! < 0 ? -1 : 1;
  return parts.length ? sign * parts.reduce((sum, part) => sum + Math.abs(part), 0) : NaN;
}

/** The number before a unit of any kind, or NaN. */
export const numberBeforeUnit = (text: string) => partsOf(text)[0]?.[0] ?? NaN;
