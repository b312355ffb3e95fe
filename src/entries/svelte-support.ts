// For the components in `dist/lib/svelte/`, which the app's own compiler builds. It is no export of the package.
import './index.js';

export {defineChat} from '../elements/chat/chat.js';
export {defineMarkdown} from '../elements/chat/markdown.js';
export {applyProps, attributesIn} from '../frameworks/binding.js';
