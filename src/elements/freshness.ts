import {hasNoAnswer} from '../model/freshness.js';
import type {Instance} from '../model/instance.js';
import {setAttribute} from './rendering/attributes.js';

/** The kind of bar that covers a component with no answer. Fields and what holds other components stay usable. */
function placeholderFor({definition, traits}: Instance): string | undefined {
  const children = definition?.children ?? [];
  if (traits.showsLoading || traits.field || children.some((list) => 'ids' in list)) return;
  return children.length ? 'list' : traits.text ? 'text' : 'box';
}

/** Marks an element whose queries have no current answer, for the styles and for screen readers. */
export function showFreshness(element: HTMLElement, instance: Instance): void {
  const {freshness} = instance;
  setAttribute(element, 'data-freshness', freshness);
  setAttribute(element, 'data-placeholder', hasNoAnswer(freshness) && placeholderFor(instance));
  setAttribute(element, 'aria-busy', (freshness === 'loading' || freshness === 'busy') && 'true');
}
