import type {Modules} from '../../client/modules.js';
import type {A2uiError} from '../../common/errors.js';
import type {SavedState} from '../../protocol/saved-state.js';
import type {ReplyEvent} from '../events.js';
import type {AgentOptions} from '../options.js';
import {Findings} from './findings.js';
import {pageSettings} from './page-settings.js';
import {applyChanges, replay, Screen} from './screen.js';

export interface CheckReplyOptions extends Pick<AgentOptions, 'catalog' | 'policy' | 'version'> {
  /** The replies before this one, whose surfaces it may change. */
  earlier?: string[];
}

export interface ReplyCheck {
  /** There are no errors. There may be warnings. */
  valid: boolean;
  errors: A2uiError[];
  warnings: A2uiError[];
}

const eventsOf = (text: string): ReplyEvent[] => [
  {type: 'text-delta', delta: text},
  {type: 'finish-step'},
];

/** @internal */
export function checkReply(text: string, options: CheckReplyOptions, modules: Modules): ReplyCheck {
  const page = pageSettings(options, modules);
  const surfaces = new Map<string, SavedState>();
  for (const reply of options.earlier ?? [])
    applyChanges(surfaces, replay(page, surfaces, eventsOf(reply), false).changes());
  const screen = new Screen(page, surfaces);
  for (const event of eventsOf(text)) screen.take(event);
  const findings = new Findings(screen);
  findings.update();
  const {errors, warnings} = findings;
  return {valid: !errors.length, errors, warnings};
}
