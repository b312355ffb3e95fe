import {NOTICE_WORDS, type Notice} from '../../conversation/entries.js';

/** The chat's own words. `{name}` stands for that of a tool, a file or a chat. */
export const LABELS = {
  ...NOTICE_WORDS,
  log: 'Conversation',
  prompt: 'Message',
  send: 'Send',
  stop: 'Stop',
  retry: 'Retry',
  waiting: 'Working…',
  reconnecting: 'Reconnecting…',
  queued: 'Waiting for the reply to end',
  greeting: 'How can I help?',
  toEnd: 'Go to the newest',
  copy: 'Copy',
  copied: 'Copied',
  copyFailed: 'The browser did not let this be copied.',
  regenerate: 'Regenerate',
  edit: 'Edit',
  editing: 'Your edited prompt',
  update: 'Update',
  cancel: 'Cancel',
  good: 'Good reply',
  bad: 'Bad reply',
  thinking: 'Thinking…',
  reasoning: 'Reasoning',
  toolRunning: 'Running {name}…',
  toolCalled: 'Called {name}',
  toolDone: 'Used {name}',
  toolFailed: '{name} failed',
  toolDeclined: 'Declined {name}',
  toolAsking: 'Allow {name}?',
  approve: 'Approve',
  decline: 'Decline',
  approved: 'Approved',
  declined: 'Declined',
  updated: 'An earlier card was updated.',
  show: 'Show it',
  replaced: 'A newer version is below.',
  attach: 'Attach files',
  detach: 'Remove {name}',
  tooLarge: '{name} is too large. Files may have 10 MB in all.',
  wrongType: '{name} is not a kind of file that can be attached.',
  unreadable: '{name} could not be read.',
  threads: 'Chats',
  newThread: 'New chat',
  noThreads: 'No chats yet.',
  deleteThread: 'Delete {name}',
  confirmDelete: 'Delete for good',
  close: 'Close',
  unsaved: 'This chat could not be saved. It stays until you leave the page.',
  unopened: 'That chat could not be opened.',
};

export type Labels = typeof LABELS;

export const named = (label: string, name: string) => label.replace('{name}', () => name);

export const wordsOf = (notice: Notice, labels: Labels) =>
  notice.fromAgent ? notice.text : labels[notice.kind];
