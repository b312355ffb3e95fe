import {markdown} from '../markdown/on-demand.js';
import {icons} from './icons/on-demand.js';

let isWarm = false;

/** Safari has no idle callback. */
const whenIdle = (step: () => void) => (globalThis.requestIdleCallback ?? setTimeout)(step);

/** Uses the wait for a reply to fetch what nearly every one needs, and to run what is slow the first time. */
export async function prepareForReply(): Promise<void> {
  void icons.load();
  const hasMarkdown = await markdown.load();
  if (isWarm || !hasMarkdown) return;
  isWarm = true;
  whenIdle(() => {
    markdown.module.peek()!.warmUp();
    // The browser reads its locale data on first use.
    new Intl.NumberFormat().format(0);
  });
}
