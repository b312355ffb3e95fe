// Playwright sends these into the page as source text, so none may refer to anything outside itself.
import type {A2uiError} from '../../common/errors.js';
import type {ComponentElement} from '../../elements/component-element.js';
import type {A2uiView} from '../../elements/view/view.js';
import type {A2uiAction} from '../../model/surface.js';

/** An id, or what a user would go by. `text` and `label` match a part, in any letter case. */
export type Query = string | {id?: string; type?: string; text?: string; label?: string};

export type Logged = A2uiView & {a2uiLog?: {actions: A2uiAction[]; errors: A2uiError[]}};

export function startLog(view: Logged): void {
  if (view.a2uiLog) return;
  const log: Logged['a2uiLog'] = {actions: [], errors: []};
  view.a2uiLog = log;
  view.addEventListener('a2ui-action', ({detail}) => log.actions.push(detail));
  view.addEventListener('a2ui-error', ({detail}) => log.errors.push(detail));
}

/** Each visible component that matches, with its text and its first control. */
export function matching(view: Element, query: Query = {}) {
  const {id, type, text, label} =
    typeof query === 'string' ? ({id: query} as Exclude<Query, string>) : query;
  // jsdom has no layout, and knows only of what is hidden by its attributes.
  const isShown = (element: Element) =>
    typeof element.checkVisibility === 'function'
      ? getComputedStyle(element).display === 'contents' || element.checkVisibility()
      : !element.closest('[hidden], dialog:not([open])') &&
        !(element as HTMLElement).assignedSlot?.closest('[hidden], dialog:not([open])');
  const rendered = (node: Node): Node[] => {
    if (node instanceof Element && !isShown(node)) return [];
    const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
    const children = assigned.length
      ? assigned
      : [...((node as Element).shadowRoot ?? node).childNodes];
    const isFolded = node instanceof HTMLDetailsElement && !node.open;
    return [
      node,
      ...(isFolded ? children.filter(({nodeName}) => nodeName === 'SUMMARY') : children).flatMap(
        rendered,
      ),
    ];
  };
  const includes = (whole: string | null | undefined, part: string | undefined) =>
    part === undefined || !!whole?.toLowerCase().includes(part.toLowerCase());
  const found = [view, ...view.querySelectorAll<ComponentElement>('[data-a2ui-id]')].flatMap(
    (element) => {
      const {instance} = element as Partial<ComponentElement>;
      const kind = instance?.definition?.type;
      if (
        !instance !== !Object.keys(query).length ||
        (id !== undefined && id !== instance?.id) ||
        (type && type !== kind?.name && type !== kind?.alias)
      )
        return [];
      const nodes = rendered(element);
      const words = nodes
        // What only a screen reader is told comes and goes on a timer.
        .filter((node) => !node.parentElement?.matches('.a2ui-unseen[aria-live]'))
        .flatMap((node) => (node instanceof Text ? node.data : []))
        .join(' ')
        .replace(/\s+/g, ' ')
        .trim();
      const controls = nodes.filter(
        (node) =>
          node instanceof HTMLElement && node.matches('input, textarea, select, button, a[href]'),
      ) as HTMLInputElement[];
      const control = controls.find((each) =>
        includes(
          [
            each.ariaLabel,
            each.placeholder,
            each.textContent,
            ...[...(each.labels ?? [])].map((it) => it.textContent),
            each.closest('fieldset')?.querySelector('legend')?.textContent,
          ].join('\n'),
          label,
        ),
      );
      if (!nodes.length || !includes(words, text) || (label !== undefined && !control)) return [];
      const named =
        text === undefined
          ? undefined
          : controls.find((each) => includes((each.labels?.[0] ?? each).textContent, text));
      return {element: element as HTMLElement, text: words, control: named ?? control};
    },
  );
  // A container has the words of all that is in it, and is meant only if nothing in it matches.
  const isVague = id === undefined && !type;
  return found.filter(
    ({element}) =>
      !isVague ||
      !found.some((other) => other.element !== element && element.contains(other.element)),
  );
}

/** Once a value has been typed into a Select that can be searched: chooses the option that has it. */
export async function chooseListed(view: A2uiView, control: Element, value: string): Promise<void> {
  await view.whenSettled();
  (control.getRootNode() as ShadowRoot)
    .querySelector<HTMLElement>(`[role=option][data-value="${CSS.escape(value)}"]`)
    ?.click();
}
