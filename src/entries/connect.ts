// `dist/a2ui-connect.js`, for pages that load or list it. The main builds connect by themselves.
import type {A2uiView} from '../elements/view/view.js';

export const connectionOf = async (view: A2uiView) => view.connection.current();
