import {forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY} from 'd3-force';

/** A place as shares of the width and the height. */
export type Place = [x: number, y: number];

/** Runs the forces to their rest at once: a graph that wobbles is hard to read and to click. */
export function layOut(count: number, links: {source: number; target: number}[]): Place[] {
  const nodes = Array.from({length: count}, () => ({x: NaN, y: NaN}));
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
