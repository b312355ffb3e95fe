import {renderMarkdown} from '@a2ui/markdown-it';
import {render} from 'lit';
import * as core from 'web-core-0.15/v1_0';
import {mountProcessor} from './processor.js';

export const version = '1.0';

core.setMarkdownRenderer(renderMarkdown);

/** The package has elements but no surface element, so the root is rendered into a `<div>`. */
export function mount(container) {
  return mountProcessor(container, new core.MessageProcessor([core.basicCatalog]), (surface) => {
    const element = document.createElement('div');
    const showRoot = () =>
      render(
        core.renderA2uiNode(new core.ComponentContext(surface, 'root', '/'), core.basicCatalog),
        element,
      );
    surface.componentsModel.onCreated.subscribe(
      ({id}) => id === 'root' && queueMicrotask(showRoot),
    );
    return element;
  });
}
