import {forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY} from 'd3-force';

/** A place as shares of the width and the height. */
export type Place = [x: number, y: number];

type Link = {source: number; target: number};

/** Forces can come to rest in a tangle, so a small graph is laid out from several starts. */
const STARTS = 8;
const MAX_RETRIED_LINKS = 40;

function crossingsOf(places: Place[], links: Link[]): number {
  const side = ({source, target}: Link, node: number) => {
    const [[ax, ay], [bx, by], [x, y]] = [places[source]!, places[target]!, places[node]!];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  };
  const parts = (a: Link, b: Link) => side(a, b.source) * side(a, b.target) < 0;
  return links.reduce((sum, a) => sum + links.filter((b) => parts(a, b) && parts(b, a)).length, 0);
}

export function layOut(count: number, links: Link[]): Place[] {
  let best = settle(count, links, 0);
  const mayRetry = count <= MAX_RETRIED_LINKS && links.length <= MAX_RETRIED_LINKS;
  for (let start = 1; mayRetry && start < STARTS && crossingsOf(best, links); start++) {
    const other = settle(count, links, start);
    if (crossingsOf(other, links) < crossingsOf(best, links)) best = other;
  }
  return best;
}

/** Runs the forces to their rest at once: a graph that wobbles is hard to read and to click. */
function settle(count: number, links: Link[], start: number): Place[] {
  const nodes = Array.from({length: count}, (_, index) => {
    const [angle, radius] = [index * (0.9 + start * 0.7), 30 * Math.sqrt(index + 1)];
    return {x: radius * Math.cos(angle), y: radius * Math.sin(angle)};
  });
  forceSimulation(nodes)
    .force('link', forceLink(links.map(({source, target}) => ({source, target}))).distance(80))
    .force('charge', forceManyBody().strength(-400))
    .force('collide', forceCollide(34))
    .force('x', forceX().strength(0.08))
    .force('y', forceY().strength(0.08))
    .stop()
    .tick(count > 100 ? 100 : 300);
  const shares = (axis: 'x' | 'y') => {
    const values = nodes.map((node) => node[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => (most - least < 1 ? 0.5 : (value - least) / (most - least)));
  };
  const ys = shares('y');
  return shares('x').map((x, index) => [x, ys[index]!]);
}
