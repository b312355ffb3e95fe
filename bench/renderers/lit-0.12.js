import {basicCatalog, Context} from '@a2ui/lit/v0_9';
import {renderMarkdown} from '@a2ui/markdown-it';
import {MessageProcessor} from '@a2ui/web_core/v0_9';
import {ContextProvider} from '@lit/context';
import {mountProcessor} from './processor.js';

export const version = 'v0.9';

export function mount(container) {
  new ContextProvider(container, {context: Context.markdown, initialValue: renderMarkdown});
  return mountProcessor(container, new MessageProcessor([basicCatalog]), (surface) =>
    Object.assign(document.createElement('a2ui-surface'), {surface}),
  );
}
