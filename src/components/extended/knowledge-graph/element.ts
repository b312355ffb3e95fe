import {directive} from 'lit/async-directive.js';
import {html, nothing, svg} from 'lit';
import {ref} from 'lit/directives/ref.js';
import {toText} from '../../../common/coerce.js';
import {isObject, member} from '../../../common/json.js';
import {graphs} from './libraries.js';
import {
  emptyNote,
  heightOf,
  listIn,
  pick,
  plainForm,
  roomFor,
  styled,
  titleOf,
} from '../shared/pieces.js';
import {implement} from '../shared/implement.js';
import {Widget} from '../shared/widget.js';
import type {props as schema} from './definition.js';
import wide from '../shared/wide.css?inline';
import styles from './styles.css?inline';
import {declutter} from './declutter.js';
import {coursesOf} from './courses.js';
import type {Place} from './layout.js';

/** A larger graph is a tangle, and shows as its list. */
const MAX_NODES = 300;
const MAX_EDGES = 2000;
const MAX_LABELLED_EDGES = 20;

interface Edge {
  source: number;
  target: number;
  label: string;
}

const labelOf = (node: unknown) =>
  toText(isObject(node) ? pick(node, 'label', 'name', 'id') : node);
const percent = (share: number) => `${(share * 100).toFixed(2)}%`;

function edgesOf(nodes: unknown[], given: unknown): Edge[] {
  const indexes = new Map(
    nodes.map((node, index) => [toText(member(node, 'id') ?? labelOf(node)), index]),
  );
  return listIn(given).flatMap((edge) => {
    const [source, target] = [pick(edge, 'source', 'from'), pick(edge, 'target', 'to')].map((id) =>
      indexes.get(toText(id)),
    );
    return source === undefined || target === undefined
      ? []
      : [{source, target, label: toText(pick(edge, 'label', 'type'))}];
  });
}

class GraphView extends Widget<typeof schema> {
  #layout: {shape: string; places: Place[]} | undefined;
  /** The node under the pointer or with the focus, whose edges stand out. */
  #active: number | undefined;
  readonly #resizes = new ResizeObserver(([entry]) => declutter(entry!.target));

  protected override release(): void {
    this.#resizes.disconnect();
  }

  protected view() {
    const {
      props: {title, height, directed},
      classes,
      label,
    } = this.context;
    const words = this.context.strings;
    const nodes = listIn(this.context.props.nodes);
    const edges = edgesOf(nodes, this.context.props.edges);
    if (!nodes.length) return html`${titleOf(title)}${emptyNote(this.context, roomFor(height))}`;
    const module =
      nodes.length > MAX_NODES || edges.length > MAX_EDGES
        ? null
        : this.context.need(graphs, 'graphs');
    const shape = [nodes.length, ...edges.flatMap(({source, target}) => [source, target])].join();
    if (module && shape !== this.#layout?.shape)
      this.#layout = {shape, places: module.layOut(nodes.length, edges)};
    const linked = new Set(edges.flatMap(({source, target}) => [source, target]));
    const lines = [
      ...edges.map(({source, target, label}) =>
        [
          labelOf(nodes[source]),
          label && `(${label})`,
          directed ? '→' : '–',
          labelOf(nodes[target]),
        ]
          .filter(Boolean)
          .join(' '),
      ),
      ...nodes.filter((_, index) => !linked.has(index)).map(labelOf),
    ];
    // Observing anew calls back once this rendering is laid out.
    const observe = (frame?: Element) => (frame ? this.#resizes.observe(frame) : this.release());
    return html`${titleOf(title)}
      <div ${ref(observe)} part="graph" class="a2ui-frame ${classes('all')}" role="group" aria-label=${label || title || words.graph} ?hidden=${module === null} ${heightOf(height)}>
        ${module ? this.#picture(nodes, edges, this.#layout!.places) : nothing}
      </div>
      ${plainForm(words.connections, module === null, html`<ul>${lines.slice(0, MAX_EDGES).map((line) => html`<li>${line}</li>`)}</ul>`)}`;
  }

  #picture(nodes: unknown[], edges: Edge[], places: Place[]) {
    const {
      props: {action, directed},
      act,
    } = this.context;
    const groupOf = (node: unknown) => toText(pick(node, 'group', 'type'));
    const groups = [...new Set(nodes.map(groupOf))];
    const courses = coursesOf(edges, places);
    const line = ({source, target, label}: Edge, index: number) => {
      const [[x1, y1], [x2, y2]] = [places[source]!, places[target]!];
      const {shift, labelAt, labelDrop} = courses[index]!;
      const isActive = this.#active === source || this.#active === target;
      const text = isActive || edges.length <= MAX_LABELLED_EDGES ? label : '';
      return svg`<g ?data-active=${isActive}><line x1=${percent(x1)} y1=${percent(y1)} x2=${percent(x2)} y2=${percent(y2)} transform="translate(${shift.join(' ')})" marker-end=${directed ? 'url(#arrow)' : nothing} /><text x=${percent(labelAt[0])} y=${percent(labelAt[1])} dy=${labelDrop}>${text}</text></g>`;
    };
    const dot = (node: unknown, index: number) => {
      const [left, top] = places[index]!.map(percent) as [string, string];
      const [enter, leave] = [() => this.#activate(index), () => this.#activate(undefined)];
      return html`<div part="node" class="a2ui-node" data-series=${groups.indexOf(groupOf(node)) % 6} ${styled({left, top})}
        @pointerenter=${enter} @pointerleave=${leave} @focusin=${enter} @focusout=${leave} @click=${() => act(action, {node}, ['nodes', index])}>
        ${action ? html`<button>${labelOf(node)}</button>` : html`<span>${labelOf(node)}</span>`}
      </div>`;
    };
    return html`<div class="a2ui-plot">
      <svg aria-hidden="true">
        <marker id="arrow" viewBox="0 0 8 8" refX="19" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0 8 4 0 8z" /></marker>
        ${edges.map(line)}
      </svg>${nodes.map(dot)}
    </div>`;
  }

  #activate(index: number | undefined): void {
    this.#active = index;
    this.context.refresh();
  }
}

/**
 * @tag a2ui-knowledge-graph
 * @csspart graph - The box around the picture.
 * @csspart node - A node.
 * @csspart data - The edges as a list.
 */
export default implement<typeof schema>({
  styles: wide + styles,
  fills: true,
  render: directive(GraphView),
});
