import type {Surface} from '../model/surface.js';

export interface Subtree {
  elements: number;
  height: number;
  /** The same wherever it is shown: it has no template and no cycle. */
  fixed: boolean;
  /** How far beyond the definitions its count depends. */
  reach: number;
}

export const [NO_DATA, OWN_ITEM, ANYTHING] = [0, 1, 2];

/** A change of one child has only this many of its siblings counted again. */
export const STRETCH = 64;

const NO_IDS: string[] = [];

/** The count of a component, or of a stretch of its children, for as long as their definitions stay. */
export class Part {
  subtree: Subtree | undefined;
  /** The parts whose counts include this one. */
  readonly holders = new Set<Part>();
  /** For a stretch: its children. */
  ids: readonly string[] = NO_IDS;
  #cutFrom: readonly string[] | undefined;
  #stretches: Part[] | undefined;

  /** The part for the children from `start` on. It keeps its count if a new list has the same ones there. */
  stretchAt(ids: readonly string[], start: number): Part {
    this.#stretches ??= [];
    this.#stretches[start / STRETCH] ??= new Part();
    const stretch = this.#stretches[start / STRETCH]!;
    stretch.holders.add(this);
    if (stretch.#cutFrom === ids) return stretch;
    stretch.#cutFrom = ids;
    const length = Math.min(STRETCH, ids.length - start);
    let same = 0;
    while (same < length && stretch.ids[same] === ids[start + same]) same++;
    if (same < length || stretch.ids.length > length) {
      stretch.forget();
      stretch.ids = ids.slice(start, start + length);
    }
    return stretch;
  }

  forget(): void {
    if (!this.subtree) return;
    this.subtree = undefined;
    for (const holder of this.holders) holder.forget();
    this.holders.clear();
  }
}

/** What one census of a surface leaves for the next. */
export class Tally {
  /** Changes whenever a definition does. */
  revision = 0;
  readonly #parts = new Map<string, Part>();

  constructor(surface: Surface) {
    surface.onDefine = (id) => {
      this.revision++;
      this.#parts.get(id)?.forget();
    };
  }

  partOf(id: string): Part {
    let part = this.#parts.get(id);
    if (!part) this.#parts.set(id, (part = new Part()));
    return part;
  }
}

const tallies = new WeakMap<Surface, Tally>();

export function tallyOf(surface: Surface): Tally {
  if (!tallies.has(surface)) tallies.set(surface, new Tally(surface));
  return tallies.get(surface)!;
}
