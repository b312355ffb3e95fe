import type {Place} from './layout.js';

/** In pixels, between two edges that join the same nodes, and between their labels. */
const LINE_SPACING = 10;
const LABEL_SPACING = 24;

interface Course {
  /** How far the line is moved aside, in pixels. */
  shift: [x: number, y: number];
  labelAt: Place;
  /** In pixels. */
  labelDrop: number;
}

/** Edges between the same two nodes run side by side, so that none covers another. */
export function coursesOf(edges: {source: number; target: number}[], places: Place[]): Course[] {
  const pairs = edges.map(({source, target}) => [source, target].sort((a, b) => a - b));
  const counts = new Map<string, number>();
  const ranks = pairs.map(String).map((pair) => {
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
    return counts.get(pair)! - 1;
  });
  return pairs.map((pair, index) => {
    const count = counts.get(String(pair))!;
    const lane = ranks[index]! - (count - 1) / 2;
    // From the upper node down, so that the upper line has the upper label.
    const [[x1, y1], [x2, y2]] = pair.map((node) => places[node]!).sort((a, b) => a[1] - b[1]) as [
      Place,
      Place,
    ];
    const [dx, dy] = [x2 - x1, y2 - y1];
    const aside = ((dx < 0 ? -lane : lane) * LINE_SPACING) / (Math.hypot(dx, dy) || 1);
    return {
      shift: [-dy * aside, dx * aside],
      labelAt: [x1 + dx / 2, y1 + dy / 2],
      labelDrop: lane * LABEL_SPACING,
    };
  });
}
