import type {Catalog} from '../catalog/catalog.js';
import type {Supplied} from '../catalog/working.js';
import type {Policy} from '../guard/policy.js';
import type {ExportVersion} from '../protocol/export/to-json-schema.js';
import {toExpress} from '../protocol/express/print.js';
import {expressPrompt} from './express-prompt.js';
import {jsonPrompt} from './json-prompt.js';
import {policyLines} from './policy-prompt.js';
import {plainExample} from './prompt-examples.js';
import {offerOf} from './prompt-offer.js';
import {settingOf} from './setting-prompt.js';

export interface PromptOptions {
  version?: ExportVersion;
  /** Message lists of your own, in place of ours. */
  examples?: unknown[][];
  policy?: Policy;
  /** `express` takes the model far fewer tokens to write. */
  syntax?: 'json' | 'express';
  /** What the page supplies. FileUpload, Artifact and Custom are offered only if it has what they need. */
  environment?: Supplied;
  /** The user's day, as `YYYY-MM-DD`. A `Date` is read in this machine's time zone. */
  date?: Date | string;
  /** The user's, such as `en-GB`. */
  locale?: string;
}

function closingOf({description}: Catalog, policy: Policy): string {
  const rules = policyLines(policy)
    .map((line) => `- ${line}\n`)
    .join('');
  const guidance = description ? `\n## Guidance\n${description}\n` : '';
  return guidance + (rules && `\n## Rules\nA message that breaks one is refused whole.\n${rules}`);
}

/** A system prompt that teaches a model the protocol, and what of this catalog works for the host. */
export function toPrompt(catalog: Catalog, options: PromptOptions = {}): string {
  const {version = '1.0', examples, policy = {}, syntax, environment = {}, date, locale} = options;
  const surroundings = {setting: settingOf(date, locale), closing: closingOf(catalog, policy)};
  const offer = offerOf(catalog, environment, policy);
  if (syntax !== 'express') return jsonPrompt(offer, version, surroundings, examples);
  const print = (messages: unknown[]) => toExpress(messages, {catalogs: [catalog]});
  return expressPrompt(offer, version, surroundings, examples?.map(print), () =>
    print(plainExample(offer, version)),
  );
}
