import css from '../../theme/review.css?inline';
import {html, nothing} from 'lit';
import type {A2uiClient} from '../../client/client.js';
import type {Proposal} from '../../client/proposal.js';
import {type Instance} from '../../model/instance.js';
import {pathKey} from '../../model/instance-key.js';
import type {Surface} from '../../model/surface.js';
import type {ComponentElement} from '../component-element.js';
import {wordsOf} from '../words.js';
import {setAttribute} from '../rendering/attributes.js';
import {SETTINGS, type SettingsElement} from '../settings-element.js';
import {A2uiSurface} from '../surface.js';
import {marksBetween, type Mark} from './summary.js';
import {withDefaults} from '../../theme/tokens.js';

export const styles = withDefaults(css);

const MAX_LINES = 12;
const COLORS = {added: 'success', changed: 'warning', removed: 'error'};
const LINES = {added: 'solid', changed: 'dashed', removed: 'dotted'};

/** Inline, since the elements are in the page's tree, which no sheet of ours reaches. */
function paint(element: HTMLElement, kind: Mark['kind'] | undefined): void {
  setAttribute(element, 'data-a2ui-change', kind);
  Object.assign(element.style, {
    outline: kind ? withDefaults(`2px ${LINES[kind]} var(--a2ui-color-${COLORS[kind]})`) : '',
    outlineOffset: kind ? '3px' : '',
    borderRadius: kind ? '3px' : '',
    textDecoration: kind === 'removed' ? 'line-through' : '',
  });
}

const placeOf = ({id, scope}: Instance) => pathKey(id, scope);

export interface ReviewedView extends SettingsElement {
  readonly client: A2uiClient;
  /** The chat that shows its surfaces, if there is one. */
  readonly owner: HTMLElement | undefined;
}

/** Shows a view's proposal: removals marked where they are now, and the rest in a preview. */
export class ReviewPanel {
  readonly #previews = new WeakMap<Surface, A2uiSurface>();
  #painted: HTMLElement[] = [];

  constructor(readonly view: ReviewedView) {}

  render(proposal: Proposal | undefined): unknown {
    const {view} = this;
    const ids = new Set(proposal?.changes.map(({surfaceId}) => surfaceId));
    const proposed = proposal?.surfaces.filter(({id}) => ids.has(id)) ?? [];
    const marks = [...ids].flatMap((id) =>
      marksBetween(
        view.client.getSurface(id),
        proposed.find((each) => each.id === id),
      ),
    );
    const previews = proposed.map((surface) => this.#previewOf(surface));
    void view.work.whenIdle().then(() => this.#paint(marks, previews));
    if (!proposal) return nothing;
    const words = wordsOf(view);
    const line = ({kind, caption}: Mark) =>
      html`<li data-kind=${kind}><strong>${words[kind]}</strong><span>${caption}</span></li>`;
    const rest = marks.length - MAX_LINES;
    return html`<section part="review" class="a2ui-surface a2ui-review" aria-labelledby="review-title">
      <div id="review-title" role="status">${words.proposal}</div>
      <ul>${marks.slice(0, MAX_LINES).map(line)}${rest > 0 ? html`<li>+${rest}</li>` : nothing}</ul>
      <div part="preview" ?hidden=${!previews.length}>${previews}</div>
      <div class="a2ui-decision">
        <button part="reject" class="a2ui-button" @click=${() => proposal.reject()}>${words.reject}</button>
        <button part="accept" class="a2ui-button a2ui-primary" ?disabled=${view.client.busy} @click=${() => proposal.accept()}>${words.accept}</button>
      </div>
    </section>`;
  }

  #previewOf(surface: Surface): A2uiSurface {
    const element =
      this.#previews.get(surface) ??
      Object.assign(new A2uiSurface(), {surface, relaysErrors: false});
    this.#previews.set(surface, element);
    for (const name of SETTINGS)
      Object.assign(element, {[name]: name === 'readonly' || this.view[name]});
    return element;
  }

  #paint(marks: Mark[], previews: HTMLElement[]): void {
    for (const element of this.#painted.splice(0)) paint(element, undefined);
    if (!marks.length) return;
    const kinds = new Map(
      marks.map(({instance, kind}) => [
        `${kind === 'removed'} ${instance.surface.id} ${placeOf(instance)}`,
        kind,
      ]),
    );
    const live = this.view.owner ?? this.view;
    for (const root of [live, ...previews]) {
      for (const element of root.querySelectorAll<ComponentElement>('[data-a2ui-id]')) {
        const {instance} = element;
        const kind = kinds.get(`${root === live} ${instance.surface.id} ${placeOf(instance)}`);
        if (!kind) continue;
        paint(element, kind);
        this.#painted.push(element);
      }
    }
  }
}
