import * as core from '@a2ui/web_core/v1_0';
import {render} from 'lit';
import {marked} from 'marked';
import {findAll} from './flat-tree.js';

core.setMarkdownRenderer(async (text) => marked.parse(text));

/** Replaces the page's content with the peer's rendering of v1.0 messages. */
export async function show(messages) {
  const processor = new core.MessageProcessor([core.basicCatalog]);
  const surfaces = [];
  processor.onSurfaceCreated((surface) => surfaces.push(surface));
  processor.processMessages(messages);
  const roots = surfaces.map((surface) =>
    core.renderA2uiNode(new core.ComponentContext(surface, 'root', '/'), core.basicCatalog),
  );
  const container = document.createElement('div');
  document.body.replaceChildren(container);
  render(roots, container);
  await new Promise((resolve) => setTimeout(resolve));
  // Its icons are words that an icon font turns into pictures, and its players hold fallback text.
  for (const element of findAll(container, '.material-icons, audio, video'))
    element.replaceChildren();
}
