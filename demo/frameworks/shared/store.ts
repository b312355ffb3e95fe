import type {ChatStore} from 'a2ui-elements/agent';

/** Keeps the chats until the tab is closed. */
export const store: ChatStore = {
  get: (key) => sessionStorage.getItem(key),
  set: (key, value) => sessionStorage.setItem(key, value),
  delete: (key) => sessionStorage.removeItem(key),
};
